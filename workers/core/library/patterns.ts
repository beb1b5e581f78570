import { RE2JS } from 're2js';
import { providePatterns } from '../formula/functions/patterns.ts';

// The command and the studio load patterns on first use. The library's `f` and `check` answer at once, and cannot.

providePatterns(RE2JS);
