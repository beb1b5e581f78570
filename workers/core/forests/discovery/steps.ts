export const discoverySteps = {};
