// Names the caches that hold the offline copy.

/** Caches belong to the origin, which may hold other sites. */
export function cachePrefix(site: string): string {
  return `interleave ${site} `;
}

export function releaseCacheName(site: string, release: string): string {
  return cachePrefix(site) + release;
}
