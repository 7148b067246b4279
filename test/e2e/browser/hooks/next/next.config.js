export default {
  reactStrictMode: true,
  typescript: { ignoreBuildErrors: true },
  experimental: {
    cpus: 1,
    // Or the build asks the network for security advisories.
    agentUpgrade: false,
    // StrictMode and hydration warnings do nothing in React's production build.
    ...(process.env.NODE_ENV === "development" && {
      allowDevelopmentBuild: true,
    }),
  },
};
