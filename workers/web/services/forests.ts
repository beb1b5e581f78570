export const forests = {};
