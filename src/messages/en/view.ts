export const viewMessages = {};
