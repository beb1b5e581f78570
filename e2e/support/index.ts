export { expect, test } from './test.ts';
export * from './command.ts';
export * from './studio.ts';
export * from './canvas.ts';
export * from './projects.ts';
export * from './editing.ts';
