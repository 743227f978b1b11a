// The parts of Emscripten that the worker uses.

interface Compiled {
  HEAPU8: Uint8Array;
  FS: {
    mkdir(path: string): void;
    chdir(path: string): void;
    readdir(path: string): string[];
    stat(path: string): {ino: number};
    readFile(path: string): Uint8Array;
    writeFile(path: string, bytes: Uint8Array, options: {canOwn: boolean}): void;
    unlink(path: string): void;
    rename(from: string, to: string): void;
  };
  _malloc(bytes: number): number;
  _free(block: number): void;
  _web_start(): number;
  ccall(name: string, result: 'number', types: [], numbers: number[], how: {async: true}): Promise<number>;
  _web_list_names(interpreter: number): void;
}

interface Hooks {
  receive(kind: string, bytes: Uint8Array): void;
  askToStop(fraction: number, answer: (stop: boolean) => void): void;
  printErr(words: string): void;
}

declare function loadCompiled(hooks: Hooks): Promise<Compiled>;

declare const Module: Hooks;
declare const Asyncify: {handleSleep(start: (answer: (stop: boolean) => void) => void): boolean};
declare const HEAPU8: Uint8Array;
declare const LibraryManager: {library: object};
declare function mergeInto(library: object, additions: object): void;
declare function UTF8ToString(address: number): string;
