import { expose } from 'comlink';
import { engine } from './engine.ts';
import './errors.ts';

expose(engine);
