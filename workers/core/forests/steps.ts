export const forestSteps = {};
