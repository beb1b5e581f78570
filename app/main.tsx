import '@fontsource-variable/inter/wght.css';
import { createRoot } from 'react-dom/client';
import './ui/theme.css';
import { App } from './App.tsx';
import { workOffline } from './offline/register.ts';
import { guardUnsavedWork } from './project/saving.ts';
import { watchLoadFailures } from './ui/load-failure.ts';

watchLoadFailures();
guardUnsavedWork();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
workOffline();
