import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

export const redirect = (location) => (response) => response.writeHead(302, { location }).end();

/** Serves contents, or functions of the response, by path, on loopback until the test ends. */
export async function serve(routes) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = request.url.split('?')[0];
    requests.push({ path, headers: request.headers });
    const route = routes[path];
    if (typeof route === 'function') route(response, request);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  });
  await new Promise((up) => server.listen(0, '127.0.0.1', up));
  onTestFinished(() => void server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, requests, paths: () => requests.map(({ path }) => path) };
}
