export default {
  // Next refuses a larger post before the form sees it, so this must be above what the form's own rules allow.
  experimental: { serverActions: { bodySizeLimit: '10mb' } },
  turbopack: { root: import.meta.dirname },
};
