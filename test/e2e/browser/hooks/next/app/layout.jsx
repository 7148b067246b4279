import { Providers } from "./providers";

export const dynamic = "force-dynamic";

export default function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <Providers shallow={process.env.SHALLOW === "true"}>
          {children}
        </Providers>
      </body>
    </html>
  );
}
