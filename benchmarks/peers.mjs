// peers.py for the one library that is on npm: node peers.mjs INSTALL_FOLDER JOB OUTPUT_FOLDER FILE...
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const [installed, job, folder, ...sources] = process.argv.slice(2);
const base = `${installed}/node_modules/@rhwp/core`;
globalThis.measureTextWidth = (_font, text) => text.length * 10;
const { initSync, HwpDocument } = await import(pathToFileURL(`${base}/rhwp.js`));
initSync({ module: readFileSync(`${base}/rhwp_bg.wasm`) });

const results = [];
for (const [number, source] of sources.entries()) {
  const start = performance.now();
  try {
    const document = new HwpDocument(readFileSync(source));
    const bytes = job === 'hwp' ? document.exportHwp() : document.exportHwpx();
    writeFileSync(`${folder}/${number}.${job}`, bytes);
    document.free();
    results.push([number, (performance.now() - start) / 1000, bytes.length]);
  } catch {
    // A file that a library cannot convert is left out for all of them.
  }
}
writeFileSync(`${folder}/results.json`, JSON.stringify(results));
