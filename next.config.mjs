/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  agentRules: false,
  devIndicators: false,
  allowedDevOrigins: ["127.0.0.1"],
  // Otherwise a request for 127.0.0.1 is reported as one for localhost, and next-auth redirects away from its cookie.
  skipProxyUrlNormalize: true,
  // `npm test` runs tsc. Leaving it out here shortens the first start.
  typescript: { ignoreBuildErrors: true },
  // A feature's SQL is made in the host and used in the bundles, so sql-template-tag must be the same module for both.
  serverExternalPackages: ["sql-template-tag", "fontkit", "pdfkit", "yauzl", "zip-stream", "iconv-lite", "busboy"],
  // Nothing reads the list of files that a standalone server would need, and making it takes a sixth of the build.
  // Next.js has no switch for that.
  outputFileTracingExcludes: { "next-server": ["**/*"] },
  webpack: (/** @type {{ plugins: object[] }} */ given) => ({
    ...given,
    plugins: given.plugins.filter((plugin) => plugin.constructor.name !== "TraceEntryPointsPlugin"),
  }),
  images: { unoptimized: true },
  experimental: {
    // Nobody downloads the server's code. Minifying it costs time and readable stack traces, and has miscompiled a `??=`.
    serverMinification: false,
    // Loading every route at the start would delay the first answer, and take memory for those that are never used.
    preloadEntriesOnStart: false,
    // The default, which a `webpack` function would switch off.
    webpackBuildWorker: true,
    agentUpgrade: false,
    optimizePackageImports: ["radix-ui"],
  },
};

export default config;
