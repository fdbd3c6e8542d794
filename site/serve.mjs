import { startServer } from '../scripts/lib/server.mjs';
import { buildSite } from './build.mjs';

const folder = await buildSite();

const { url } = await startServer({ folder, port: Number(process.env.PORT ?? 8001) }).catch((error) => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
  return startServer({ folder });
});

console.log(`The manual:  ${url}/\nIts files:   ${folder}\nCtrl+C stops the server.`);
