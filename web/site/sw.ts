// This is the service worker. Every file of a release lies in a folder named after their contents,
// so a page can only ever get parts of its own release. The one file that changes under its name is
// index.html.

import { cachePrefix, releaseCacheName } from "./cache-name.ts";

/** assemble.ts fills these in. */
declare const RELEASE: string;
declare const FILES: string[];

// TypeScript cannot hold the types of a window and of a service worker in one program.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const worker = globalThis as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(kind: string, listener: (event: WorkerEvent) => void): void;
};

const SITE = worker.registration.scope;
const CACHE_NAME = releaseCacheName(SITE, RELEASE);
/** A visit waits this long for the network before it takes the stored release. */
const TIMEOUT_MS = 4000;

async function store(): Promise<void> {
  const index = await fetch(SITE, { cache: "no-cache" });
  if (!(await index.clone().text()).includes(RELEASE))
    throw new Error("the site is between two releases");
  const cache = await caches.open(CACHE_NAME);
  await cache.addAll(
    FILES.map((file) => new Request(`${RELEASE}/${file}`, { cache: "force-cache" })),
  );
  const examples: [file: string, text: string][] = await (
    await fetch(`${RELEASE}/examples.json`)
  ).json();
  await Promise.all(
    examples.map(([file, text]) => cache.put(`${RELEASE}/${file}`, new Response(text))),
  );
  await cache.put(SITE, index);
}

/**
 * A new service worker takes over only once no tab uses the old one, so no page loses its files.
 */
async function deleteOlderCaches(): Promise<void> {
  const names = await caches.keys();
  // Caches are listed by age, and a later one is that of a release being installed.
  const older = names
    .slice(0, names.indexOf(CACHE_NAME))
    .filter((name) => name.startsWith(cachePrefix(SITE)));
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function page(): Promise<Response> {
  const stored = await caches.match(SITE, { cacheName: CACHE_NAME });
  const fresh = fetch(SITE, {
    cache: "no-cache",
    signal: stored && AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!stored) return fresh;
  return fresh.then(
    (response) => (response.ok && !response.redirected ? response : stored),
    () => stored,
  );
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(deleteOlderCaches()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const [path = ""] = request.url.split(/[?#]/);
  if (request.method !== "GET") return;
  if (path === SITE || path === `${SITE}index.html`) event.respondWith(page());
  else if (path.startsWith(`${SITE}release-`))
    event.respondWith(
      caches.match(path, { ignoreVary: true }).then((stored) => stored ?? fetch(request)),
    );
});
