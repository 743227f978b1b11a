// What client.c declares, as a library for Emscripten. worker.js supplies the two functions.
/* global mergeInto, LibraryManager, Module, Asyncify, HEAPU8, UTF8ToString */

mergeInto(LibraryManager.library, {
  /** @param {number} kind @param {number} bytes @param {number} length */
  page_receive: function(kind, bytes, length) {
    Module['receive'](UTF8ToString(kind), HEAPU8.subarray(bytes, bytes + length));
  },
  /** @param {number} fraction */
  page_wants_stop: function(fraction) {
    return Asyncify.handleSleep(function(answer) { Module['askToStop'](fraction, answer); });
  }
});
