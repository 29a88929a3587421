// www/engine/decoder.js
var carrier = (own) => own;
var decoder;
function decode(own, name, bytes) {
  decoder ??= new WebAssembly.Module(WebAssembly.Module.customSections(carrier(own), "decoder")[0]);
  const { exports } = new WebAssembly.Instance(decoder);
  const view = (Type, at2, length) => new Type(exports.memory.buffer, at2 >>> 0, length);
  const pass = (given) => {
    const at2 = exports.reserve(given.length);
    view(Uint8Array, at2, given.length).set(given);
    return [at2, given.length];
  };
  const [at, size, garbled] = view(Uint32Array, exports.decode(...pass(name), ...pass(bytes)), 3);
  return { utf8: view(Uint8Array, at, size), isGarbled: garbled === 1 };
}

// www/generated/driftcache.js
var ChartView = class {
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    ChartViewFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_chartview_free(ptr, 0);
  }
  /**
   * @param {HTMLCanvasElement} on
   * @param {number} ratio
   * @param {Palette} palette
   * @param {number} time
   * @param {number | null} [reading]
   * @param {number | null} [rival]
   */
  draw(on, ratio, palette, time, reading, rival) {
    _assertClass(palette, Palette);
    const ret = wasm.chartview_draw(this.__wbg_ptr, on, ratio, palette.__wbg_ptr, time, !isLikeNone(reading), isLikeNone(reading) ? 0 : reading, !isLikeNone(rival), isLikeNone(rival) ? 0 : rival);
    if (ret[1]) {
      throw takeFromExternrefTable0(ret[0]);
    }
  }
  /**
   * @param {Uint8Array | number[]} plot
   */
  constructor(plot) {
    const ptr0 = passArray8ToWasm0(plot, wasm.__wbindgen_malloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.chartview_new(ptr0, len0);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    this.__wbg_ptr = ret[0];
    ChartViewFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
};
if (Symbol.dispose) ChartView.prototype[Symbol.dispose] = ChartView.prototype.free;
var ClaimChecker = class {
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    ClaimCheckerFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_claimchecker_free(ptr, 0);
  }
  /**
   * Takes the readings of every run, in order, and the files that were supplied when they were made.
   * @param {string} id
   * @param {number} seeds
   * @param {any} readings
   * @param {any} supplied
   * @returns {any}
   */
  judge(id, seeds, readings, supplied) {
    const val2 = +seeds;
    const ptr0 = passStringToWasm0(id, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.claimchecker_judge(this.__wbg_ptr, ptr0, len0, val2, readings, supplied);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  constructor() {
    const ret = wasm.claimchecker_new();
    this.__wbg_ptr = ret;
    ClaimCheckerFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * Every claim, judged by the runs in a record.
   * @param {any} record
   * @returns {any}
   */
  papers(record) {
    const ret = wasm.claimchecker_papers(this.__wbg_ptr, record);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * Names the user's files, for [`Self::judge`].
   * @returns {any}
   */
  supplied() {
    const ret = wasm.claimchecker_supplied(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * Takes a user's file as one of the papers' traces.
   * @param {string} trace
   * @param {string} name
   * @param {Uint8Array | number[]} content
   */
  supply(trace, name, content) {
    let ptr0, len0, ptr1, len1, ptr2, len2;
    try {
      ptr0 = passStringToWasm0(trace, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = passStringToWasm0(name, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len1 = WASM_VECTOR_LEN;
      ptr2 = passArray8ToWasm0(content, wasm.__wbindgen_malloc);
      len2 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr2) {
        wasm.__wbindgen_free(ptr2, len2 * 1, 1);
      }
      if (ptr1) {
        wasm.__wbindgen_free(ptr1, len1 * 1, 1);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    const ret = wasm.claimchecker_supply(this.__wbg_ptr, ptr0, len0, ptr1, len1, ptr2, len2);
    if (ret[1]) {
      throw takeFromExternrefTable0(ret[0]);
    }
  }
  /**
   * @returns {string[]}
   */
  static traceNames() {
    const ret = wasm.claimchecker_traceNames();
    var v1 = getArrayJsValueFromWasm0(ret[0], ret[1]);
    wasm.__wbindgen_free(ret[0], ret[1] * 4, 4);
    return v1;
  }
};
if (Symbol.dispose) ClaimChecker.prototype[Symbol.dispose] = ClaimChecker.prototype.free;
var Counting = class _Counting {
  static __wrap(ptr) {
    const obj = Object.create(_Counting.prototype);
    obj.__wbg_ptr = ptr;
    CountingFinalization.register(obj, obj.__wbg_ptr, obj);
    return obj;
  }
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    CountingFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_counting_free(ptr, 0);
  }
  /**
   * What [`draw_delay`] and [`draw_load`] take.
   * @returns {Uint8Array}
   */
  finish() {
    const ret = wasm.counting_finish(this.__wbg_ptr);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    var v1 = getArrayU8FromWasm0(ret[0], ret[1]).slice();
    wasm.__wbindgen_free(ret[0], ret[1] * 1, 1);
    return v1;
  }
  /**
   * @returns {number}
   */
  progress() {
    const ret = wasm.counting_progress(this.__wbg_ptr);
    return ret;
  }
  /**
   * Plays a little more, and returns whether every side is over.
   * @returns {boolean}
   */
  work() {
    const ret = wasm.counting_work(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return ret[0] !== 0;
  }
};
if (Symbol.dispose) Counting.prototype[Symbol.dispose] = Counting.prototype.free;
var CsvTables = class _CsvTables {
  static __wrap(ptr) {
    const obj = Object.create(_CsvTables.prototype);
    obj.__wbg_ptr = ptr;
    CsvTablesFinalization.register(obj, obj.__wbg_ptr, obj);
    return obj;
  }
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    CsvTablesFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_csvtables_free(ptr, 0);
  }
  /**
   * @returns {string[]}
   */
  static files() {
    const ret = wasm.csvtables_files();
    var v1 = getArrayJsValueFromWasm0(ret[0], ret[1]);
    wasm.__wbindgen_free(ret[0], ret[1] * 4, 4);
    return v1;
  }
  /**
   * The next lines of each file, until there are no more.
   * @returns {string[] | undefined}
   */
  part() {
    const ret = wasm.csvtables_part(this.__wbg_ptr);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    let v1;
    if (ret[0] !== 0) {
      v1 = getArrayJsValueFromWasm0(ret[0], ret[1]);
      wasm.__wbindgen_free(ret[0], ret[1] * 4, 4);
    }
    return v1;
  }
  /**
   * The share of the run that has been written.
   * @returns {number}
   */
  progress() {
    const ret = wasm.csvtables_progress(this.__wbg_ptr);
    return ret;
  }
};
if (Symbol.dispose) CsvTables.prototype[Symbol.dispose] = CsvTables.prototype.free;
var Engine = class {
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    EngineFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_engine_free(ptr, 0);
  }
  /**
   * Every side's run from its start, for the figures of delay and load.
   * @returns {Counting}
   */
  counting() {
    const ret = wasm.engine_counting(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return Counting.__wrap(ret[0]);
  }
  /**
   * A side's run from its start, as CSV.
   * @param {number} side
   * @returns {CsvTables}
   */
  csv(side) {
    const ret = wasm.engine_csv(this.__wbg_ptr, side);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return CsvTables.__wrap(ret[0]);
  }
  /**
   * @param {any} edit
   * @param {Uint8Array | number[]} file
   * @param {any} view
   * @returns {any}
   */
  edit(edit, file, view) {
    const ptr0 = passArray8ToWasm0(file, wasm.__wbindgen_malloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.engine_edit(this.__wbg_ptr, edit, ptr0, len0, view);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @param {string[]} links
   * @returns {Uint8Array}
   */
  extract(links) {
    const ptr0 = passArrayJsValueToWasm0(links, wasm.__wbindgen_malloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.engine_extract(this.__wbg_ptr, ptr0, len0);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    var v2 = getArrayU8FromWasm0(ret[0], ret[1]).slice();
    wasm.__wbindgen_free(ret[0], ret[1] * 1, 1);
    return v2;
  }
  /**
   * @param {number} side
   * @returns {any}
   */
  figures(side) {
    const ret = wasm.engine_figures(this.__wbg_ptr, side);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * The reading if it is wanted, and then each side's scene.
   * @param {any} view
   * @param {boolean} is_read
   * @returns {any[]}
   */
  frame(view, is_read) {
    const ret = wasm.engine_frame(this.__wbg_ptr, view, is_read);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    var v1 = getArrayJsValueFromWasm0(ret[0], ret[1]);
    wasm.__wbindgen_free(ret[0], ret[1] * 4, 4);
    return v1;
  }
  /**
   * Finds the decisions about the view's pick, for the scenes and readouts that follow.
   * @param {any} view
   */
  inquire(view) {
    const ret = wasm.engine_inquire(this.__wbg_ptr, view);
    if (ret[1]) {
      throw takeFromExternrefTable0(ret[0]);
    }
  }
  /**
   * A side's layout, unless it is the one last returned.
   * @param {number} side
   * @returns {Uint8Array | undefined}
   */
  newLayout(side) {
    const ret = wasm.engine_newLayout(this.__wbg_ptr, side);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    let v1;
    if (ret[0] !== 0) {
      v1 = getArrayU8FromWasm0(ret[0], ret[1]).slice();
      wasm.__wbindgen_free(ret[0], ret[1] * 1, 1);
    }
    return v1;
  }
  constructor() {
    const ret = wasm.engine_new();
    this.__wbg_ptr = ret;
    EngineFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * In a comparison, side B's curve takes the place of each chart's second line.
   * @returns {Uint8Array[]}
   */
  plots() {
    const ret = wasm.engine_plots(this.__wbg_ptr);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    var v1 = getArrayJsValueFromWasm0(ret[0], ret[1]);
    wasm.__wbindgen_free(ret[0], ret[1] * 4, 4);
    return v1;
  }
  /**
   * It is asked after every slice, so it takes only the two parts of a view that matter.
   * @param {number} time
   * @param {number | null} [request]
   * @returns {boolean}
   */
  reaches(time, request) {
    const ret = wasm.engine_reaches(this.__wbg_ptr, time, isLikeNone(request) ? Number.MAX_SAFE_INTEGER : request >>> 0);
    return ret !== 0;
  }
  /**
   * What the last file that came with an edit was taken for.
   * @returns {any}
   */
  role() {
    const ret = wasm.engine_role(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @returns {string}
   */
  setup() {
    let deferred2_0;
    let deferred2_1;
    try {
      const ret = wasm.engine_setup(this.__wbg_ptr);
      var ptr1 = ret[0];
      var len1 = ret[1];
      if (ret[3]) {
        ptr1 = 0;
        len1 = 0;
        throw takeFromExternrefTable0(ret[2]);
      }
      deferred2_0 = ptr1;
      deferred2_1 = len1;
      return getStringFromWasm0(ptr1, len1);
    } finally {
      wasm.__wbindgen_free(deferred2_0, deferred2_1, 1);
    }
  }
  /**
   * The view at the inspected side's next decision or the one before, or null if there is none.
   * @param {any} view
   * @param {boolean} is_forward
   * @returns {any}
   */
  step(view, is_forward) {
    const ret = wasm.engine_step(this.__wbg_ptr, view, is_forward);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @param {any} view
   * @returns {any}
   */
  tables(view) {
    const ret = wasm.engine_tables(this.__wbg_ptr, view);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * A policy that was stopped, or else a promise that a whole run has not kept.
   * @returns {any}
   */
  trouble() {
    const ret = wasm.engine_trouble(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * Advances every side a little, and returns the share that is done.
   * @param {number | null} [awaited]
   * @returns {number}
   */
  work(awaited) {
    const ret = wasm.engine_work(this.__wbg_ptr, !isLikeNone(awaited), isLikeNone(awaited) ? 0 : awaited);
    return ret;
  }
};
if (Symbol.dispose) Engine.prototype[Symbol.dispose] = Engine.prototype.free;
var Evidence = class _Evidence {
  static __wrap(ptr) {
    const obj = Object.create(_Evidence.prototype);
    obj.__wbg_ptr = ptr;
    EvidenceFinalization.register(obj, obj.__wbg_ptr, obj);
    return obj;
  }
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    EvidenceFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_evidence_free(ptr, 0);
  }
  constructor() {
    const ret = wasm.evidence_new();
    this.__wbg_ptr = ret;
    EvidenceFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * @param {string} link
   * @param {number} nth
   * @param {any} readings
   */
  note(link, nth, readings) {
    const val2 = +nth;
    const ptr0 = passStringToWasm0(link, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.evidence_note(this.__wbg_ptr, ptr0, len0, val2, readings);
    if (ret[1]) {
      throw takeFromExternrefTable0(ret[0]);
    }
  }
  /**
   * In a form that only this build of the program can read.
   * @returns {Uint8Array}
   */
  pack() {
    const ret = wasm.evidence_pack(this.__wbg_ptr);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    var v1 = getArrayU8FromWasm0(ret[0], ret[1]).slice();
    wasm.__wbindgen_free(ret[0], ret[1] * 1, 1);
    return v1;
  }
  /**
   * @param {string} link
   * @param {number} nth
   * @param {string} cause
   */
  refuse(link, nth, cause) {
    const val3 = +nth;
    let ptr0, len0, ptr1, len1;
    try {
      ptr0 = passStringToWasm0(link, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = passStringToWasm0(cause, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len1 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr1) {
        wasm.__wbindgen_free(ptr1, len1 * 1, 1);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    wasm.evidence_refuse(this.__wbg_ptr, ptr0, len0, val3, ptr1, len1);
  }
  /**
   * @param {Uint8Array | number[]} bytes
   * @returns {Evidence}
   */
  static unpack(bytes) {
    const ptr0 = passArray8ToWasm0(bytes, wasm.__wbindgen_malloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.evidence_unpack(ptr0, len0);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return _Evidence.__wrap(ret[0]);
  }
};
if (Symbol.dispose) Evidence.prototype[Symbol.dispose] = Evidence.prototype.free;
var Exploration = class {
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    ExplorationFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_exploration_free(ptr, 0);
  }
  /**
   * The runs that it needs next.
   * @param {Evidence} arg0
   * @returns {any}
   */
  advance(arg0) {
    _assertClass(arg0, Evidence);
    const ret = wasm.exploration_advance(this.__wbg_ptr, arg0.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @param {Evidence} arg0
   * @param {any} style
   * @returns {any}
   */
  findings(arg0, style) {
    _assertClass(arg0, Evidence);
    const ret = wasm.exploration_findings(this.__wbg_ptr, arg0.__wbg_ptr, style);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @returns {string}
   */
  link() {
    let deferred1_0;
    let deferred1_1;
    try {
      const ret = wasm.exploration_link(this.__wbg_ptr);
      deferred1_0 = ret[0];
      deferred1_1 = ret[1];
      return getStringFromWasm0(ret[0], ret[1]);
    } finally {
      wasm.__wbindgen_free(deferred1_0, deferred1_1, 1);
    }
  }
  /**
   * @param {string} scenario
   * @param {any} quest
   */
  constructor(scenario, quest) {
    const ptr0 = passStringToWasm0(scenario, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.exploration_new(ptr0, len0, quest);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    this.__wbg_ptr = ret[0];
    ExplorationFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * @param {number} point
   * @returns {string}
   */
  pointLink(point) {
    let deferred1_0;
    let deferred1_1;
    try {
      const ret = wasm.exploration_pointLink(this.__wbg_ptr, point);
      deferred1_0 = ret[0];
      deferred1_1 = ret[1];
      return getStringFromWasm0(ret[0], ret[1]);
    } finally {
      wasm.__wbindgen_free(deferred1_0, deferred1_1, 1);
    }
  }
};
if (Symbol.dispose) Exploration.prototype[Symbol.dispose] = Exploration.prototype.free;
var Marker = class {
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    MarkerFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_marker_free(ptr, 0);
  }
  /**
   * @param {number} entrant
   * @param {any} row
   */
  keep(entrant, row) {
    const ret = wasm.marker_keep(this.__wbg_ptr, entrant, row);
    if (ret[1]) {
      throw takeFromExternrefTable0(ret[0]);
    }
  }
  /**
   * Each entrant's experiment as a link, or null for one that was refused.
   * @returns {any}
   */
  links() {
    const ret = wasm.marker_links(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @param {string} challenge
   * @param {string | null} [answer]
   */
  constructor(challenge, answer) {
    let ptr0, len0, ptr1, len1;
    try {
      ptr0 = passStringToWasm0(challenge, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = isLikeNone(answer) ? 0 : passStringToWasm0(answer, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len1 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr1) {
        wasm.__wbindgen_free(ptr1, len1 * 1, 1);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    const ret = wasm.marker_new(ptr0, len0, ptr1, len1);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    this.__wbg_ptr = ret[0];
    MarkerFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * @returns {any}
   */
  scoreboard() {
    const ret = wasm.marker_scoreboard(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * Adds the entrants that hold no idea.
   */
  tryIdeaFree() {
    wasm.marker_tryIdeaFree(this.__wbg_ptr);
  }
};
if (Symbol.dispose) Marker.prototype[Symbol.dispose] = Marker.prototype.free;
var Palette = class {
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    PaletteFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_palette_free(ptr, 0);
  }
  /**
   * @param {any} colours
   */
  constructor(colours) {
    const ret = wasm.palette_new(colours);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    this.__wbg_ptr = ret[0];
    PaletteFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
};
if (Symbol.dispose) Palette.prototype[Symbol.dispose] = Palette.prototype.free;
var Runner = class {
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    RunnerFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_runner_free(ptr, 0);
  }
  /**
   * Returns the run's row, or `null` if it needs [`Self::work`].
   * @param {any} job
   * @param {number} index
   * @returns {any}
   */
  begin(job, index) {
    const ret = wasm.runner_begin(this.__wbg_ptr, job, index);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * The contacts of a link's network, as a file's text.
   * @param {string} link
   * @param {any} form
   * @returns {any}
   */
  contacts(link, form) {
    const ptr0 = passStringToWasm0(link, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.runner_contacts(this.__wbg_ptr, ptr0, len0, form);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @param {string} name
   * @param {Uint8Array | number[] | null} [content]
   */
  constructor(name, content) {
    let ptr0, len0, ptr1, len1;
    try {
      ptr0 = passStringToWasm0(name, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = isLikeNone(content) ? 0 : passArray8ToWasm0(content, wasm.__wbindgen_malloc);
      len1 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr1) {
        wasm.__wbindgen_free(ptr1, len1 * 1, 1);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    const ret = wasm.runner_new(ptr0, len0, ptr1, len1);
    this.__wbg_ptr = ret;
    RunnerFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * Plays a little more. Returns the row once the run has ended, and until then `null`.
   * @returns {any}
   */
  work() {
    const ret = wasm.runner_work(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
};
if (Symbol.dispose) Runner.prototype[Symbol.dispose] = Runner.prototype.free;
var Simulation = class _Simulation {
  static __wrap(ptr) {
    const obj = Object.create(_Simulation.prototype);
    obj.__wbg_ptr = ptr;
    SimulationFinalization.register(obj, obj.__wbg_ptr, obj);
    return obj;
  }
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    SimulationFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_simulation_free(ptr, 0);
  }
  /**
   * @param {number} time
   */
  advanceTo(time) {
    const ret = wasm.simulation_advanceTo(this.__wbg_ptr, time);
    if (ret[1]) {
      throw takeFromExternrefTable0(ret[0]);
    }
  }
  /**
   * @returns {number}
   */
  end() {
    const ret = wasm.simulation_end(this.__wbg_ptr);
    return ret;
  }
  /**
   * @returns {Simulation}
   */
  fork() {
    const ret = wasm.simulation_fork(this.__wbg_ptr);
    return _Simulation.__wrap(ret);
  }
  /**
   * The files are a trace, requests and buffers. One that is not given has no content.
   * @param {string} link
   * @param {string[]} names
   * @param {any[]} contents
   */
  constructor(link, names, contents) {
    let ptr0, len0, ptr1, len1, ptr2, len2;
    try {
      ptr0 = passStringToWasm0(link, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = passArrayJsValueToWasm0(names, wasm.__wbindgen_malloc);
      len1 = WASM_VECTOR_LEN;
      ptr2 = passArrayJsValueToWasm0(contents, wasm.__wbindgen_malloc);
      len2 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr2) {
        wasm.__externref_drop_slice(ptr2, len2);
        wasm.__wbindgen_free(ptr2, len2 * 4, 4);
      }
      if (ptr1) {
        wasm.__externref_drop_slice(ptr1, len1);
        wasm.__wbindgen_free(ptr1, len1 * 4, 4);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    const ret = wasm.simulation_new(ptr0, len0, ptr1, len1, ptr2, len2);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    this.__wbg_ptr = ret[0];
    SimulationFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * @returns {string[]}
   */
  notes() {
    const ret = wasm.simulation_notes(this.__wbg_ptr);
    var v1 = getArrayJsValueFromWasm0(ret[0], ret[1]);
    wasm.__wbindgen_free(ret[0], ret[1] * 4, 4);
    return v1;
  }
  /**
   * @returns {any}
   */
  report() {
    const ret = wasm.simulation_report(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @returns {boolean}
   */
  step() {
    const ret = wasm.simulation_step(this.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return ret[0] !== 0;
  }
  /**
   * For one that has not yet moved.
   * @returns {CsvTables}
   */
  tables() {
    const ret = wasm.simulation_tables(this.__wbg_ptr);
    return CsvTables.__wrap(ret);
  }
  /**
   * @returns {number}
   */
  time() {
    const ret = wasm.simulation_time(this.__wbg_ptr);
    return ret;
  }
};
if (Symbol.dispose) Simulation.prototype[Symbol.dispose] = Simulation.prototype.free;
var StageView = class _StageView {
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    StageViewFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_stageview_free(ptr, 0);
  }
  /**
   * Returns whether the node can be dragged.
   * @param {number} node
   * @param {number} x
   * @param {number} y
   * @returns {boolean}
   */
  drag(node, x, y) {
    const ret = wasm.stageview_drag(this.__wbg_ptr, node, x, y);
    return ret !== 0;
  }
  /**
   * Returns whether another picture is due. Without `now`, nothing glides.
   * @param {CanvasRenderingContext2D} on
   * @param {number} ratio
   * @param {Palette} palette
   * @param {boolean} paused
   * @param {number | null} [now]
   * @param {number | null} [least_type]
   * @returns {boolean}
   */
  draw(on, ratio, palette, paused, now, least_type) {
    _assertClass(palette, Palette);
    const ret = wasm.stageview_draw(this.__wbg_ptr, on, ratio, palette.__wbg_ptr, paused, !isLikeNone(now), isLikeNone(now) ? 0 : now, !isLikeNone(least_type), isLikeNone(least_type) ? 0 : least_type);
    return ret !== 0;
  }
  fit() {
    wasm.stageview_fit(this.__wbg_ptr);
  }
  /**
   * Takes another stage's pan, zoom and dragged nodes.
   * @param {StageView} leader
   */
  follow(leader) {
    _assertClass(leader, _StageView);
    wasm.stageview_follow(this.__wbg_ptr, leader.__wbg_ptr);
  }
  /**
   * Marks the node at a point as the one under the pointer, and returns what a click would pick.
   * @param {number} x
   * @param {number} y
   * @returns {any}
   */
  hover(x, y) {
    const ret = wasm.stageview_hover(this.__wbg_ptr, x, y);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  leave() {
    wasm.stageview_leave(this.__wbg_ptr);
  }
  constructor() {
    const ret = wasm.stageview_new();
    this.__wbg_ptr = ret;
    StageViewFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * @param {number} x
   * @param {number} y
   */
  pan(x, y) {
    wasm.stageview_pan(this.__wbg_ptr, x, y);
  }
  /**
   * Where in a sketch a node has been dragged to, or null.
   * @param {number} node
   * @returns {any}
   */
  place(node) {
    const ret = wasm.stageview_place(this.__wbg_ptr, node);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    wasm.stageview_resize(this.__wbg_ptr, width, height);
  }
  /**
   * Returns whether the picture has changed.
   * @param {Uint8Array | number[]} scene
   * @param {Uint8Array | number[] | null} [layout]
   * @returns {boolean}
   */
  show(scene, layout) {
    let ptr0, len0, ptr1, len1;
    try {
      ptr0 = passArray8ToWasm0(scene, wasm.__wbindgen_malloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = isLikeNone(layout) ? 0 : passArray8ToWasm0(layout, wasm.__wbindgen_malloc);
      len1 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr1) {
        wasm.__wbindgen_free(ptr1, len1 * 1, 1);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    const ret = wasm.stageview_show(this.__wbg_ptr, ptr0, len0, ptr1, len1);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return ret[0] !== 0;
  }
  /**
   * @param {number} x
   * @param {number} y
   * @returns {any}
   */
  spot(x, y) {
    const ret = wasm.stageview_spot(this.__wbg_ptr, x, y);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @param {number} factor
   * @param {number} x
   * @param {number} y
   */
  zoom(factor, x, y) {
    wasm.stageview_zoom(this.__wbg_ptr, factor, x, y);
  }
};
if (Symbol.dispose) StageView.prototype[Symbol.dispose] = StageView.prototype.free;
var Study = class _Study {
  static __wrap(ptr) {
    const obj = Object.create(_Study.prototype);
    obj.__wbg_ptr = ptr;
    StudyFinalization.register(obj, obj.__wbg_ptr, obj);
    return obj;
  }
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    StudyFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_study_free(ptr, 0);
  }
  /**
   * Takes the runs that it shares with another.
   * @param {Study} other
   */
  adopt(other) {
    _assertClass(other, _Study);
    wasm.study_adopt(this.__wbg_ptr, other.__wbg_ptr);
  }
  /**
   * @returns {string}
   */
  csv() {
    let deferred1_0;
    let deferred1_1;
    try {
      const ret = wasm.study_csv(this.__wbg_ptr);
      deferred1_0 = ret[0];
      deferred1_1 = ret[1];
      return getStringFromWasm0(ret[0], ret[1]);
    } finally {
      wasm.__wbindgen_free(deferred1_0, deferred1_1, 1);
    }
  }
  /**
   * @returns {number}
   */
  done() {
    const ret = wasm.study_done(this.__wbg_ptr);
    return ret >>> 0;
  }
  /**
   * @param {number} index
   * @returns {boolean}
   */
  has(index) {
    const ret = wasm.study_has(this.__wbg_ptr, index);
    return ret !== 0;
  }
  /**
   * @param {any} row
   */
  insert(row) {
    const ret = wasm.study_insert(this.__wbg_ptr, row);
    if (ret[1]) {
      throw takeFromExternrefTable0(ret[0]);
    }
  }
  /**
   * @returns {string}
   */
  link() {
    let deferred1_0;
    let deferred1_1;
    try {
      const ret = wasm.study_link(this.__wbg_ptr);
      deferred1_0 = ret[0];
      deferred1_1 = ret[1];
      return getStringFromWasm0(ret[0], ret[1]);
    } finally {
      wasm.__wbindgen_free(deferred1_0, deferred1_1, 1);
    }
  }
  /**
   * @param {string} scenario
   * @param {any} form
   */
  constructor(scenario, form) {
    const ptr0 = passStringToWasm0(scenario, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.study_new(ptr0, len0, form);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    this.__wbg_ptr = ret[0];
    StudyFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * Its runs, in a form that only this build of the program can read.
   * @returns {Uint8Array}
   */
  pack() {
    const ret = wasm.study_pack(this.__wbg_ptr);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    var v1 = getArrayU8FromWasm0(ret[0], ret[1]).slice();
    wasm.__wbindgen_free(ret[0], ret[1] * 1, 1);
    return v1;
  }
  /**
   * The link to a point's run under the first seed.
   * @param {number} point
   * @returns {string}
   */
  pointLink(point) {
    let deferred2_0;
    let deferred2_1;
    try {
      const ret = wasm.study_pointLink(this.__wbg_ptr, point);
      var ptr1 = ret[0];
      var len1 = ret[1];
      if (ret[3]) {
        ptr1 = 0;
        len1 = 0;
        throw takeFromExternrefTable0(ret[2]);
      }
      deferred2_0 = ptr1;
      deferred2_1 = len1;
      return getStringFromWasm0(ptr1, len1);
    } finally {
      wasm.__wbindgen_free(deferred2_0, deferred2_1, 1);
    }
  }
  /**
   * @returns {number}
   */
  runs() {
    const ret = wasm.study_runs(this.__wbg_ptr);
    return ret >>> 0;
  }
  /**
   * The figure and the table of the results so far.
   * @param {any} showing
   * @returns {any}
   */
  sheet(showing) {
    const ret = wasm.study_sheet(this.__wbg_ptr, showing);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @returns {string}
   */
  size() {
    let deferred1_0;
    let deferred1_1;
    try {
      const ret = wasm.study_size(this.__wbg_ptr);
      deferred1_0 = ret[0];
      deferred1_1 = ret[1];
      return getStringFromWasm0(ret[0], ret[1]);
    } finally {
      wasm.__wbindgen_free(deferred1_0, deferred1_1, 1);
    }
  }
  /**
   * @param {Uint8Array | number[]} bytes
   * @returns {Study}
   */
  static unpack(bytes) {
    const ptr0 = passArray8ToWasm0(bytes, wasm.__wbindgen_malloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.study_unpack(ptr0, len0);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return _Study.__wrap(ret[0]);
  }
};
if (Symbol.dispose) Study.prototype[Symbol.dispose] = Study.prototype.free;
var Survey = class {
  __destroy_into_raw() {
    const ptr = this.__wbg_ptr;
    this.__wbg_ptr = 0;
    SurveyFinalization.unregister(this);
    return ptr;
  }
  free() {
    const ptr = this.__destroy_into_raw();
    wasm.__wbg_survey_free(ptr, 0);
  }
  /**
   * @param {Evidence} arg0
   * @returns {any}
   */
  answers(arg0) {
    _assertClass(arg0, Evidence);
    const ret = wasm.survey_answers(this.__wbg_ptr, arg0.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * The runs behind the curves. The present setting's come too, so that the next verdict needs
   * half as many.
   * @param {Evidence} arg0
   * @returns {any}
   */
  later(arg0) {
    _assertClass(arg0, Evidence);
    const ret = wasm.survey_later(this.__wbg_ptr, arg0.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  /**
   * @param {any} surveyed
   */
  constructor(surveyed) {
    const ret = wasm.survey_new(surveyed);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    this.__wbg_ptr = ret[0];
    SurveyFinalization.register(this, this.__wbg_ptr, this);
    return this;
  }
  /**
   * The runs behind the caption's words.
   * @param {Evidence} arg0
   * @returns {any}
   */
  urgent(arg0) {
    _assertClass(arg0, Evidence);
    const ret = wasm.survey_urgent(this.__wbg_ptr, arg0.__wbg_ptr);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
};
if (Symbol.dispose) Survey.prototype[Symbol.dispose] = Survey.prototype.free;
function __wbg_get_imports() {
  const import0 = {
    __proto__: null,
    __wbg_Error_208446807d0d1e30: function(arg0, arg1) {
      const ret = Error(getStringFromWasm0(arg0, arg1));
      return ret;
    },
    __wbg_Number_ff192a72a0dcdf6d: function(arg0) {
      const ret = Number(arg0);
      return ret;
    },
    __wbg_String_8564e559799eccda: function(arg0, arg1) {
      const ret = String(arg1);
      const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      const len1 = WASM_VECTOR_LEN;
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
    },
    __wbg___wbindgen_bigint_get_as_i64_11da4b52cd0aedef: function(arg0, arg1) {
      const v = arg1;
      const ret = typeof v === "bigint" ? v : void 0;
      getDataViewMemory0().setBigInt64((arg0 >>> 0) + 8 * 1, isLikeNone(ret) ? BigInt(0) : ret, true);
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, !isLikeNone(ret), true);
    },
    __wbg___wbindgen_boolean_get_4f1baf9a00be3c74: function(arg0) {
      const v = arg0;
      const ret = typeof v === "boolean" ? v : void 0;
      return isLikeNone(ret) ? 16777215 : ret ? 1 : 0;
    },
    __wbg___wbindgen_debug_string_f249a2a76caa9a55: function(arg0, arg1) {
      const ret = debugString(arg1);
      const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      const len1 = WASM_VECTOR_LEN;
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
    },
    __wbg___wbindgen_in_3f58a9d3b3a7eed2: function(arg0, arg1) {
      const ret = arg0 in arg1;
      return ret;
    },
    __wbg___wbindgen_is_bigint_5fa10641e039d3ef: function(arg0) {
      const ret = typeof arg0 === "bigint";
      return ret;
    },
    __wbg___wbindgen_is_function_741ff2bb612836f5: function(arg0) {
      const ret = typeof arg0 === "function";
      return ret;
    },
    __wbg___wbindgen_is_object_8b968c3ab8e96595: function(arg0) {
      const val = arg0;
      const ret = typeof val === "object" && val !== null;
      return ret;
    },
    __wbg___wbindgen_is_string_fc456fee5d3317de: function(arg0) {
      const ret = typeof arg0 === "string";
      return ret;
    },
    __wbg___wbindgen_is_undefined_be5b34249ff1fc15: function(arg0) {
      const ret = arg0 === void 0;
      return ret;
    },
    __wbg___wbindgen_jsval_eq_38d7bfbe4cc84039: function(arg0, arg1) {
      const ret = arg0 === arg1;
      return ret;
    },
    __wbg___wbindgen_jsval_loose_eq_b2f214e2e4b30e36: function(arg0, arg1) {
      const ret = arg0 == arg1;
      return ret;
    },
    __wbg___wbindgen_module_2e98e71e8e96b4ac: function() {
      const ret = wasmModule;
      return ret;
    },
    __wbg___wbindgen_number_get_934b640d0889af78: function(arg0, arg1) {
      const obj = arg1;
      const ret = typeof obj === "number" ? obj : void 0;
      getDataViewMemory0().setFloat64((arg0 >>> 0) + 8 * 1, isLikeNone(ret) ? 0 : ret, true);
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, !isLikeNone(ret), true);
    },
    __wbg___wbindgen_string_get_7ce8eee7fd327545: function(arg0, arg1) {
      const obj = arg1;
      const ret = typeof obj === "string" ? obj : void 0;
      var ptr1 = isLikeNone(ret) ? 0 : passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      var len1 = WASM_VECTOR_LEN;
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
    },
    __wbg___wbindgen_throw_4c88d8bf264fd984: function(arg0, arg1) {
      throw new Error(getStringFromWasm0(arg0, arg1));
    },
    __wbg_append_f59276caeca64f04: function() {
      return handleError(function(arg0, arg1) {
        arg0.append(arg1);
      }, arguments);
    },
    __wbg_arcTo_a347b807c468785d: function() {
      return handleError(function(arg0, arg1, arg2, arg3, arg4, arg5) {
        arg0.arcTo(arg1, arg2, arg3, arg4, arg5);
      }, arguments);
    },
    __wbg_arc_df3f7eb77e59876f: function() {
      return handleError(function(arg0, arg1, arg2, arg3, arg4, arg5) {
        arg0.arc(arg1, arg2, arg3, arg4, arg5);
      }, arguments);
    },
    __wbg_beginPath_ab690dc0c7efe6dc: function(arg0) {
      arg0.beginPath();
    },
    __wbg_body_5f971cbc6950ca4f: function(arg0) {
      const ret = arg0.body;
      return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
    },
    __wbg_call_40b008ba32f73991: function() {
      return handleError(function(arg0, arg1) {
        const ret = arg0.call(arg1);
        return ret;
      }, arguments);
    },
    __wbg_clip_26239db7c0b67972: function(arg0) {
      arg0.clip();
    },
    __wbg_closePath_e9e11e034c5d75a3: function(arg0) {
      arg0.closePath();
    },
    __wbg_createElement_de4a31ed2fb252be: function() {
      return handleError(function(arg0, arg1, arg2) {
        const ret = arg0.createElement(getStringFromWasm0(arg1, arg2));
        return ret;
      }, arguments);
    },
    __wbg_decode_ac08115d3e60d47b: function(arg0, arg1, arg2, arg3, arg4) {
      const ret = decode(arg0, getArrayU8FromWasm0(arg1, arg2), getArrayU8FromWasm0(arg3, arg4));
      return ret;
    },
    __wbg_document_3b5c3071b43e97ee: function(arg0) {
      const ret = arg0.document;
      return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
    },
    __wbg_done_57e08d0be6e30c02: function(arg0) {
      const ret = arg0.done;
      return ret;
    },
    __wbg_entries_7bb1459bd9b5c2b9: function(arg0) {
      const ret = Object.entries(arg0);
      return ret;
    },
    __wbg_error_757e9472f8410341: function(arg0, arg1) {
      let deferred0_0;
      let deferred0_1;
      try {
        deferred0_0 = arg0;
        deferred0_1 = arg1;
        console.error(getStringFromWasm0(arg0, arg1));
      } finally {
        wasm.__wbindgen_free(deferred0_0, deferred0_1, 1);
      }
    },
    __wbg_fillRect_e1f0b9915220348b: function(arg0, arg1, arg2, arg3, arg4) {
      arg0.fillRect(arg1, arg2, arg3, arg4);
    },
    __wbg_fillText_89d353a9ad9f4a1a: function() {
      return handleError(function(arg0, arg1, arg2, arg3, arg4) {
        arg0.fillText(getStringFromWasm0(arg1, arg2), arg3, arg4);
      }, arguments);
    },
    __wbg_fill_cb36fe21a8d46cd7: function(arg0) {
      arg0.fill();
    },
    __wbg_getContext_d93f904b714852ae: function() {
      return handleError(function(arg0, arg1, arg2) {
        const ret = arg0.getContext(getStringFromWasm0(arg1, arg2));
        return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
      }, arguments);
    },
    __wbg_getRandomValues_2dd18d196cda08aa: function() {
      return handleError(function(arg0, arg1) {
        globalThis.crypto.getRandomValues(getArrayU8FromWasm0(arg0, arg1));
      }, arguments);
    },
    __wbg_get_635eea311fa1a291: function() {
      return handleError(function(arg0, arg1) {
        const ret = Reflect.get(arg0, arg1);
        return ret;
      }, arguments);
    },
    __wbg_get_d7176cfb76d71114: function(arg0, arg1) {
      const ret = arg0[arg1 >>> 0];
      return ret;
    },
    __wbg_get_unchecked_e6325ad374eff861: function(arg0, arg1) {
      const ret = arg0[arg1 >>> 0];
      return ret;
    },
    __wbg_get_with_ref_key_fc601247060b7204: function(arg0, arg1) {
      const ret = arg0[arg1];
      return ret;
    },
    __wbg_height_ac6f1c3f49c13fe2: function(arg0) {
      const ret = arg0.height;
      return ret;
    },
    __wbg_instanceof_ArrayBuffer_12cdaa4161423e6b: function(arg0) {
      let result;
      try {
        result = arg0 instanceof ArrayBuffer;
      } catch (_) {
        result = false;
      }
      const ret = result;
      return ret;
    },
    __wbg_instanceof_CanvasRenderingContext2d_72a60be8aaadecab: function(arg0) {
      let result;
      try {
        result = arg0 instanceof CanvasRenderingContext2D;
      } catch (_) {
        result = false;
      }
      const ret = result;
      return ret;
    },
    __wbg_instanceof_HtmlElement_ea32ea7121e0a496: function(arg0) {
      let result;
      try {
        result = arg0 instanceof HTMLElement;
      } catch (_) {
        result = false;
      }
      const ret = result;
      return ret;
    },
    __wbg_instanceof_Uint8Array_d7aeb0dcb3108fea: function(arg0) {
      let result;
      try {
        result = arg0 instanceof Uint8Array;
      } catch (_) {
        result = false;
      }
      const ret = result;
      return ret;
    },
    __wbg_instanceof_Window_5cf453f5639aa1a2: function(arg0) {
      let result;
      try {
        result = arg0 instanceof Window;
      } catch (_) {
        result = false;
      }
      const ret = result;
      return ret;
    },
    __wbg_isArray_bcf1376d0d732d08: function(arg0) {
      const ret = Array.isArray(arg0);
      return ret;
    },
    __wbg_isGarbled_e441e89114c6efbe: function(arg0) {
      const ret = arg0.isGarbled;
      return ret;
    },
    __wbg_isSafeInteger_1a35ba4d31e71d38: function(arg0) {
      const ret = Number.isSafeInteger(arg0);
      return ret;
    },
    __wbg_iterator_e4c5e8f68ada7b58: function() {
      const ret = Symbol.iterator;
      return ret;
    },
    __wbg_length_186163212ffe79c3: function(arg0) {
      const ret = arg0.length;
      return ret;
    },
    __wbg_length_b03a0fabb109b1e9: function(arg0) {
      const ret = arg0.length;
      return ret;
    },
    __wbg_lineTo_91262b25fb37c461: function(arg0, arg1, arg2) {
      arg0.lineTo(arg1, arg2);
    },
    __wbg_measureText_d831259b682a3f7d: function() {
      return handleError(function(arg0, arg1, arg2) {
        const ret = arg0.measureText(getStringFromWasm0(arg1, arg2));
        return ret;
      }, arguments);
    },
    __wbg_moveTo_b4cd3b0b7e1585a5: function(arg0, arg1, arg2) {
      arg0.moveTo(arg1, arg2);
    },
    __wbg_new_13de428334042d26: function(arg0) {
      const ret = new Uint8Array(arg0);
      return ret;
    },
    __wbg_new_37eb45aaf5eeb820: function() {
      const ret = new Array();
      return ret;
    },
    __wbg_new_7075786089b89c5e: function() {
      const ret = /* @__PURE__ */ new Map();
      return ret;
    },
    __wbg_new_bb74001155cb8ca8: function() {
      const ret = new Error();
      return ret;
    },
    __wbg_new_cd4348290afae586: function() {
      const ret = new Object();
      return ret;
    },
    __wbg_new_from_slice_b8daf545a41c6aa0: function(arg0, arg1) {
      const ret = new Uint8Array(getArrayU8FromWasm0(arg0, arg1));
      return ret;
    },
    __wbg_next_178c1651c11432b3: function(arg0) {
      const ret = arg0.next;
      return ret;
    },
    __wbg_next_af5ac6a08bb0a717: function() {
      return handleError(function(arg0) {
        const ret = arg0.next();
        return ret;
      }, arguments);
    },
    __wbg_normalize_2d352f86793b4b5f: function(arg0, arg1, arg2) {
      const ret = arg0.normalize(getStringFromWasm0(arg1, arg2));
      return ret;
    },
    __wbg_offsetHeight_91ca9e2be23502e5: function(arg0) {
      const ret = arg0.offsetHeight;
      return ret;
    },
    __wbg_offsetWidth_ec7d4ad6adc7e29d: function(arg0) {
      const ret = arg0.offsetWidth;
      return ret;
    },
    __wbg_prototypesetcall_13162965d1fe7aa3: function(arg0, arg1, arg2) {
      Uint8Array.prototype.set.call(getArrayU8FromWasm0(arg0, arg1), arg2);
    },
    __wbg_push_c9f4893fc209f768: function(arg0, arg1) {
      const ret = arg0.push(arg1);
      return ret;
    },
    __wbg_quadraticCurveTo_f9dba59fd1d7d276: function(arg0, arg1, arg2, arg3, arg4) {
      arg0.quadraticCurveTo(arg1, arg2, arg3, arg4);
    },
    __wbg_rect_ab5601e64afdbc33: function(arg0, arg1, arg2, arg3, arg4) {
      arg0.rect(arg1, arg2, arg3, arg4);
    },
    __wbg_remove_8228e91d7ddbc755: function(arg0) {
      arg0.remove();
    },
    __wbg_restore_f322d9dcee2d3472: function(arg0) {
      arg0.restore();
    },
    __wbg_rotate_c33a3db69ad81687: function() {
      return handleError(function(arg0, arg1) {
        arg0.rotate(arg1);
      }, arguments);
    },
    __wbg_save_1375b4c2f3596b8b: function(arg0) {
      arg0.save();
    },
    __wbg_setAttribute_f75317b2b5cabfb4: function() {
      return handleError(function(arg0, arg1, arg2, arg3, arg4) {
        arg0.setAttribute(getStringFromWasm0(arg1, arg2), getStringFromWasm0(arg3, arg4));
      }, arguments);
    },
    __wbg_setLineDash_01dfd4d9d06df1ea: function() {
      return handleError(function(arg0, arg1) {
        arg0.setLineDash(arg1);
      }, arguments);
    },
    __wbg_setTransform_ee8f5d076fcdec0f: function() {
      return handleError(function(arg0, arg1, arg2, arg3, arg4, arg5, arg6) {
        arg0.setTransform(arg1, arg2, arg3, arg4, arg5, arg6);
      }, arguments);
    },
    __wbg_set_8282f7e0d2d01336: function(arg0, arg1, arg2) {
      const ret = arg0.set(arg1, arg2);
      return ret;
    },
    __wbg_set_d2d33b52458e984a: function(arg0, arg1, arg2) {
      arg0[arg1 >>> 0] = arg2;
    },
    __wbg_set_e4b9a833d288759a: function(arg0, arg1, arg2) {
      arg0[arg1] = arg2;
    },
    __wbg_set_fillStyle_95fde67582a9c695: function(arg0, arg1, arg2) {
      arg0.fillStyle = getStringFromWasm0(arg1, arg2);
    },
    __wbg_set_fillStyle_f2819d67645a21ba: function(arg0, arg1) {
      arg0.fillStyle = arg1;
    },
    __wbg_set_font_aa0c0c514c73a5fa: function(arg0, arg1, arg2) {
      arg0.font = getStringFromWasm0(arg1, arg2);
    },
    __wbg_set_globalAlpha_4bdefe001e9c79ce: function(arg0, arg1) {
      arg0.globalAlpha = arg1;
    },
    __wbg_set_lineCap_e73c68b48b40a360: function(arg0, arg1, arg2) {
      arg0.lineCap = getStringFromWasm0(arg1, arg2);
    },
    __wbg_set_lineJoin_c9ff5021d8b8197a: function(arg0, arg1, arg2) {
      arg0.lineJoin = getStringFromWasm0(arg1, arg2);
    },
    __wbg_set_lineWidth_12f039d09cd36dad: function(arg0, arg1) {
      arg0.lineWidth = arg1;
    },
    __wbg_set_strokeStyle_b90c8a6e0d37c80d: function(arg0, arg1, arg2) {
      arg0.strokeStyle = getStringFromWasm0(arg1, arg2);
    },
    __wbg_set_strokeStyle_c0ecdaf8c4f0942f: function(arg0, arg1) {
      arg0.strokeStyle = arg1;
    },
    __wbg_set_textAlign_0a32c51401892c11: function(arg0, arg1, arg2) {
      arg0.textAlign = getStringFromWasm0(arg1, arg2);
    },
    __wbg_set_textBaseline_ff2e3c5c84684b23: function(arg0, arg1, arg2) {
      arg0.textBaseline = getStringFromWasm0(arg1, arg2);
    },
    __wbg_set_textContent_0177b2a6d9293c2c: function(arg0, arg1, arg2) {
      arg0.textContent = arg1 === 0 ? void 0 : getStringFromWasm0(arg1, arg2);
    },
    __wbg_stack_575c4e0918581b9c: function(arg0, arg1) {
      const ret = arg1.stack;
      const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      const len1 = WASM_VECTOR_LEN;
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
    },
    __wbg_static_accessor_GLOBAL_THIS_003ee833af9699fc: function() {
      const ret = typeof globalThis === "undefined" ? void 0 : globalThis;
      return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
    },
    __wbg_static_accessor_GLOBAL_e4293fb22cbe77da: function() {
      const ret = typeof global === "undefined" ? void 0 : global;
      return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
    },
    __wbg_static_accessor_SELF_53bb20457401453d: function() {
      const ret = typeof self === "undefined" ? void 0 : self;
      return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
    },
    __wbg_static_accessor_WINDOW_b5e0810bfecb7feb: function() {
      const ret = typeof window === "undefined" ? void 0 : window;
      return isLikeNone(ret) ? 0 : addToExternrefTable0(ret);
    },
    __wbg_stringify_0a0fbf2ef722380a: function() {
      return handleError(function(arg0) {
        const ret = JSON.stringify(arg0);
        return ret;
      }, arguments);
    },
    __wbg_strokeRect_92ff808375332184: function(arg0, arg1, arg2, arg3, arg4) {
      arg0.strokeRect(arg1, arg2, arg3, arg4);
    },
    __wbg_strokeText_f92a37fdafaa444f: function() {
      return handleError(function(arg0, arg1, arg2, arg3, arg4) {
        arg0.strokeText(getStringFromWasm0(arg1, arg2), arg3, arg4);
      }, arguments);
    },
    __wbg_stroke_19fa3f3ec093bc25: function(arg0) {
      arg0.stroke();
    },
    __wbg_translate_73a88129c5d9f3b2: function() {
      return handleError(function(arg0, arg1, arg2) {
        arg0.translate(arg1, arg2);
      }, arguments);
    },
    __wbg_utf8_a6e8bec73e205062: function(arg0, arg1) {
      const ret = arg1.utf8;
      const ptr1 = passArray8ToWasm0(ret, wasm.__wbindgen_malloc);
      const len1 = WASM_VECTOR_LEN;
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
      getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
    },
    __wbg_value_e0f328965e184931: function(arg0) {
      const ret = arg0.value;
      return ret;
    },
    __wbg_width_28f5533f1b3b5abc: function(arg0) {
      const ret = arg0.width;
      return ret;
    },
    __wbg_width_babc5dc7654771b1: function(arg0) {
      const ret = arg0.width;
      return ret;
    },
    __wbindgen_generic_0000000000000001: function(arg0) {
      const ret = arg0;
      return ret;
    },
    __wbindgen_generic_0000000000000002: function(arg0, arg1) {
      const ret = getStringFromWasm0(arg0, arg1);
      return ret;
    },
    __wbindgen_generic_0000000000000003: function(arg0) {
      const ret = BigInt.asUintN(64, arg0);
      return ret;
    },
    __wbindgen_init_externref_table: function() {
      const table = wasm.__wbindgen_externrefs;
      table.set(0, void 0);
      table.set(1024, void 0);
      table.set(1025, null);
      table.set(1026, true);
      table.set(1027, false);
    }
  };
  return {
    __proto__: null,
    "./driftcache_bg.js": import0
  };
}
var ChartViewFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_chartview_free(ptr, 1));
var ClaimCheckerFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_claimchecker_free(ptr, 1));
var CountingFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_counting_free(ptr, 1));
var CsvTablesFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_csvtables_free(ptr, 1));
var EngineFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_engine_free(ptr, 1));
var EvidenceFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_evidence_free(ptr, 1));
var ExplorationFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_exploration_free(ptr, 1));
var MarkerFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_marker_free(ptr, 1));
var PaletteFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_palette_free(ptr, 1));
var RunnerFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_runner_free(ptr, 1));
var SimulationFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_simulation_free(ptr, 1));
var StageViewFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_stageview_free(ptr, 1));
var StudyFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_study_free(ptr, 1));
var SurveyFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
}, unregister: () => {
} } : new FinalizationRegistry((ptr) => wasm.__wbg_survey_free(ptr, 1));
function addToExternrefTable0(obj) {
  const idx = wasm.__externref_table_alloc();
  wasm.__wbindgen_externrefs.set(idx, obj);
  return idx;
}
function _assertClass(instance, klass) {
  if (!(instance instanceof klass)) {
    throw new Error(`expected instance of ${klass.name}`);
  }
}
function debugString(val) {
  switch (typeof val) {
    // primitive types
    case "number":
    case "boolean":
    case "undefined":
      return `${val}`;
    case "string":
      return JSON.stringify(val);
    case "bigint":
      return `${val}n`;
    case "symbol":
      return val.description !== void 0 ? `Symbol(${val.description})` : "Symbol";
    case "function":
      return typeof val.name === "string" && val.name !== "" ? `Function(${val.name})` : "Function";
    case "object": {
      if (val === null) {
        return "null";
      }
      if (Array.isArray(val)) {
        return "[" + Array.from(val, debugString).join(", ") + "]";
      }
      if (val instanceof Error) {
        return `${val.name}: ${val.message}
${val.stack}`;
      }
      const toStringOutput = toString.call(val);
      const className = /\[object ([^\]]+)\]/.exec(toStringOutput)?.[1];
      if (className === void 0) {
        return toStringOutput;
      }
      if (className === "Object") {
        try {
          return "Object(" + JSON.stringify(val) + ")";
        } catch (_) {
          return "Object";
        }
      }
      return className;
    }
  }
}
function getArrayJsValueFromWasm0(ptr, len) {
  ptr = ptr >>> 0;
  const mem = getDataViewMemory0();
  const result = [];
  for (let i = ptr; i < ptr + 4 * len; i += 4) {
    result.push(wasm.__wbindgen_externrefs.get(mem.getUint32(i, true)));
  }
  wasm.__externref_drop_slice(ptr, len);
  return result;
}
function getArrayU8FromWasm0(ptr, len) {
  ptr = ptr >>> 0;
  return getUint8ArrayMemory0().subarray(ptr / 1, ptr / 1 + len);
}
var cachedDataViewMemory0 = null;
function getDataViewMemory0() {
  if (cachedDataViewMemory0 === null || cachedDataViewMemory0.buffer.detached === true || cachedDataViewMemory0.buffer.detached === void 0 && cachedDataViewMemory0.buffer !== wasm.memory.buffer) {
    cachedDataViewMemory0 = new DataView(wasm.memory.buffer);
  }
  return cachedDataViewMemory0;
}
function getStringFromWasm0(ptr, len) {
  ptr = ptr >>> 0;
  return decodeText(getUint8ArrayMemory0().subarray(ptr, ptr + len));
}
var cachedUint8ArrayMemory0 = null;
function getUint8ArrayMemory0() {
  if (cachedUint8ArrayMemory0 === null || cachedUint8ArrayMemory0.byteLength === 0) {
    cachedUint8ArrayMemory0 = new Uint8Array(wasm.memory.buffer);
  }
  return cachedUint8ArrayMemory0;
}
function handleError(f, args) {
  try {
    return f.apply(this, args);
  } catch (e) {
    const idx = addToExternrefTable0(e);
    wasm.__wbindgen_exn_store(idx);
  }
}
function isLikeNone(x) {
  return x === void 0 || x === null;
}
function passArray8ToWasm0(arg, malloc) {
  const ptr = malloc(arg.length * 1, 1) >>> 0;
  getUint8ArrayMemory0().set(arg, ptr / 1);
  WASM_VECTOR_LEN = arg.length;
  return ptr;
}
function passArrayJsValueToWasm0(array, malloc) {
  const ptr = malloc(array.length * 4, 4) >>> 0;
  for (let i = 0; i < array.length; i++) {
    const add = addToExternrefTable0(array[i]);
    getDataViewMemory0().setUint32(ptr + 4 * i, add, true);
  }
  WASM_VECTOR_LEN = array.length;
  return ptr;
}
function passStringToWasm0(arg, malloc, realloc) {
  if (realloc === void 0) {
    const buf = cachedTextEncoder.encode(arg);
    const ptr2 = malloc(buf.length, 1) >>> 0;
    getUint8ArrayMemory0().subarray(ptr2, ptr2 + buf.length).set(buf);
    WASM_VECTOR_LEN = buf.length;
    return ptr2;
  }
  let len = arg.length;
  let ptr = malloc(len, 1) >>> 0;
  const mem = getUint8ArrayMemory0();
  let offset = 0;
  for (; offset < len; offset++) {
    const code = arg.charCodeAt(offset);
    if (code > 127) break;
    mem[ptr + offset] = code;
  }
  if (offset !== len) {
    if (offset !== 0) {
      arg = arg.slice(offset);
    }
    ptr = realloc(ptr, len, len = offset + arg.length * 3, 1) >>> 0;
    const view = getUint8ArrayMemory0().subarray(ptr + offset, ptr + len);
    const ret = cachedTextEncoder.encodeInto(arg, view);
    offset += ret.written;
    ptr = realloc(ptr, len, offset, 1) >>> 0;
  }
  WASM_VECTOR_LEN = offset;
  return ptr;
}
function takeFromExternrefTable0(idx) {
  const value = wasm.__wbindgen_externrefs.get(idx);
  wasm.__externref_table_dealloc(idx);
  return value;
}
var cachedTextDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
cachedTextDecoder.decode();
var MAX_SAFARI_DECODE_BYTES = 2146435072;
var numBytesDecoded = 0;
function decodeText(bytes) {
  numBytesDecoded += bytes.length;
  if (numBytesDecoded >= MAX_SAFARI_DECODE_BYTES) {
    cachedTextDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
    cachedTextDecoder.decode();
    numBytesDecoded = bytes.length;
  }
  return cachedTextDecoder.decode(bytes);
}
var cachedTextEncoder = new TextEncoder();
if (!("encodeInto" in cachedTextEncoder)) {
  cachedTextEncoder.encodeInto = function(arg, view) {
    const buf = cachedTextEncoder.encode(arg);
    view.set(buf);
    return {
      read: arg.length,
      written: buf.length
    };
  };
}
var WASM_VECTOR_LEN = 0;
var wasmModule;
var wasmInstance;
var wasm;
function __wbg_finalize_init(instance, module) {
  wasmInstance = instance;
  wasm = instance.exports;
  wasmModule = module;
  cachedDataViewMemory0 = null;
  cachedUint8ArrayMemory0 = null;
  wasm.__wbindgen_start();
  return wasm;
}
async function __wbg_load(module, imports) {
  if (typeof Response === "function" && module instanceof Response) {
    if (!module.ok) {
      throw new Error(`failed to fetch Wasm: ${module.status} ${module.statusText} fetching '${module.url}'`);
    }
    if (typeof WebAssembly.instantiateStreaming === "function") {
      try {
        return await WebAssembly.instantiateStreaming(module, imports);
      } catch (e) {
        const validResponse = expectedResponseType(module.type);
        if (validResponse && module.headers.get("Content-Type") !== "application/wasm") {
          console.warn("`WebAssembly.instantiateStreaming` failed because your server does not serve Wasm with `application/wasm` MIME type. Falling back to `WebAssembly.instantiate` which is slower. Original error:\n", e);
        } else {
          throw e;
        }
      }
    }
    const bytes = await module.arrayBuffer();
    return await WebAssembly.instantiate(bytes, imports);
  } else {
    const instance = await WebAssembly.instantiate(module, imports);
    if (instance instanceof WebAssembly.Instance) {
      return { instance, module };
    } else {
      return instance;
    }
  }
  function expectedResponseType(type) {
    switch (type) {
      case "basic":
      case "cors":
      case "default":
        return true;
    }
    return false;
  }
}
var __wbg_init_promise;
async function __wbg_init(module_or_path) {
  if (wasm !== void 0) return wasm;
  if (__wbg_init_promise === void 0) {
    __wbg_init_promise = __wbg_init_once(module_or_path);
    __wbg_init_promise.catch(() => {
      __wbg_init_promise = void 0;
    });
  }
  return __wbg_init_promise;
}
async function __wbg_init_once(module_or_path) {
  if (module_or_path !== void 0) {
    if (Object.getPrototypeOf(module_or_path) === Object.prototype) {
      ({ module_or_path } = module_or_path);
    } else {
      console.warn("using deprecated parameters for the initialization function; pass a single object instead");
    }
  }
  if (module_or_path === void 0) {
    module_or_path = new URL("driftcache_bg.wasm", import.meta.url);
  }
  const imports = __wbg_get_imports();
  if (typeof module_or_path === "string" || typeof Request === "function" && module_or_path instanceof Request || typeof URL === "function" && module_or_path instanceof URL) {
    module_or_path = fetch(module_or_path);
  }
  const { instance, module } = await __wbg_load(await module_or_path, imports);
  return __wbg_finalize_init(instance, module);
}

// www/api/core.ts
var isReady = false;
var MOVED = /\/node_modules\/\.vite\/deps\/(?=[^/]*$)/;
async function beside() {
  const wasm2 = new URL("./driftcache_bg.wasm", import.meta.url);
  if (wasm2.protocol !== "file:") {
    wasm2.searchParams.set("hash", "sha256-dYKYLdpKEsOQ0VlLI/V5vxDWanuo5sRt8aOHJnX5bTI=");
    return fetch(wasm2.href.replace(MOVED, "/node_modules/driftcache/"), { integrity: "sha256-dYKYLdpKEsOQ0VlLI/V5vxDWanuo5sRt8aOHJnX5bTI=" });
  }
  const files = ["node", "fs/promises"].join(":");
  return (await import(
    /* webpackIgnore: true */
    /* @vite-ignore */
    files
  )).readFile(wasm2);
}
async function init(source) {
  if (!isReady) await __wbg_init({ module_or_path: source ?? await beside() });
  isReady = true;
}
function bytesOf(file, role) {
  if (file == null) return null;
  const { name, content } = file;
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (typeof name !== "string" || !(bytes instanceof Uint8Array)) {
    throw new TypeError(
      `${role} must be { name, content }, with a string or Uint8Array as content`
    );
  }
  return bytes;
}
function open(link, trace, own) {
  if (!isReady) throw new Error("Driftcache is not loaded yet: await init() first");
  if (typeof link !== "string") {
    throw new TypeError('link must be a string, such as "#preset=campus&k=5"');
  }
  const files = Object.entries({ trace, requests: own?.requests, buffers: own?.buffers });
  const contents = files.map(([role, file]) => bytesOf(file, role));
  return new Simulation(
    link,
    files.map(([, file]) => file?.name ?? ""),
    contents
  );
}
var Simulation2 = class _Simulation {
  #core;
  constructor(link, trace, own) {
    this.#core = link instanceof Simulation ? link : open(link, trace, own);
  }
  notes() {
    return this.#core.notes();
  }
  time() {
    return this.#core.time();
  }
  end() {
    return this.#core.end();
  }
  step() {
    return this.#core.step();
  }
  advanceTo(time) {
    if (typeof time !== "number" || Number.isNaN(time)) {
      throw new TypeError("time must be a number of seconds");
    }
    this.#core.advanceTo(time);
  }
  report() {
    return this.#core.report();
  }
  clone() {
    return new _Simulation(this.#core.fork());
  }
  free() {
    this.#core.free();
  }
};
var run = (link, trace, own) => {
  const simulation = new Simulation2(link, trace, own);
  try {
    simulation.advanceTo(simulation.end());
    return simulation.report();
  } finally {
    simulation.free();
  }
};
var tables = function* (link, trace, own) {
  const simulation = open(link, trace, own);
  const [parts, files] = [simulation.tables(), CsvTables.files()];
  simulation.free();
  try {
    for (let part = parts.part(); part; part = parts.part()) {
      for (const [nth, text] of part.entries()) if (text) yield { file: files[nth] ?? "", text };
    }
  } finally {
    parts.free();
  }
};
export {
  Simulation2 as Simulation,
  init as default,
  run,
  tables
};
