export const dbMessages = {};
