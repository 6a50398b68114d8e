const compiled = new Map<string, Promise<WebAssembly.Module>>();

/** A new instance, with memory of its own, of a module that the build embedded in base 64. */
export async function instantiate<Exports>(embedded: string): Promise<Exports> {
  let module = compiled.get(embedded);
  if (!module) {
    module = WebAssembly.compile(Uint8Array.from(atob(embedded), (character) => character.charCodeAt(0)));
    compiled.set(embedded, module);
  }
  return (await WebAssembly.instantiate(await module)).exports as Exports;
}

/** A number that a module exports and the host may set. */
export interface Global {
  value: number;
}
