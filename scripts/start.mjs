import { startServer } from './lib/server.mjs';

const routes = { '/': (_, response) => response.writeHead(302, { location: '/examples/designer/' }).end() };

const { url } = await startServer({ routes, port: Number(process.env.PORT ?? 8000) }).catch((error) => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
  return startServer({ routes });
});

console.log(`The designer:  ${url}/examples/designer/\nAll examples:  ${url}/examples/\nCtrl+C stops the server.`);
