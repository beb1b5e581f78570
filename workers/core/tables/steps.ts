export const tableSteps = {};
