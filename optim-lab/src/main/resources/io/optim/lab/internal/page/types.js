/** The shapes of the server's answers. A number that is not finite arrives as null. */

/**
 * @typedef {object} Catalogue
 * @property {string} language
 * @property {Record<string, string>} texts
 * @property {string[]} methods
 * @property {string[]} functions
 */

/**
 * @typedef {object} Reading
 * @property {string} [text]
 * @property {string} [formula] MathML, in which the server has escaped all text
 * @property {string[]} constraints likewise
 * @property {string[]} variables
 * @property {string[]} warnings
 * @property {string[]} settings
 */

/**
 * @typedef {object} PlainRow
 * @property {number} k
 * @property {number[]} point
 * @property {number | null} value
 * @property {number | null} error
 * @property {number | null} gradientNorm
 * @property {number[]} trials
 * @property {string[]} notes
 * @property {number[]} [d]
 * @property {number} [t]
 * @property {number} [a]
 * @property {number} [b]
 * @property {number} [y]
 * @property {number} [z]
 * @property {number[][]} [H]
 * @property {number[][]} [simplex]
 * @property {number[][]} [population]
 */

/**
 * @typedef {object} Run
 * @property {string} method
 * @property {string} status
 * @property {string} reason
 * @property {string | null} cause
 * @property {Row[]} rows
 * @property {number[]} [point]
 * @property {number | null} [value]
 * @property {number} [iterations]
 * @property {number} [evaluations]
 * @property {number[] | null} [multipliers]
 */

/**
 * @typedef {object} Solution
 * @property {Run[]} runs
 * @property {string} subject what was solved, as the page adds it
 * @property {number[]} [start]
 * @property {number[]} [best]
 * @property {(number | null)[][]} [box]
 */

/** @typedef {PlainRow & {"f(y)"?: number, "f(z)"?: number}} Row */

/** @typedef {{label: string, ends: number[]}} Segments */

/**
 * @typedef {object} Terrain
 * @property {Segments[]} [levels]
 * @property {number[][]} [graph]
 * @property {Segments[]} edges
 * @property {Segments} infeasible
 * @property {number} columns
 * @property {number} units
 */

/** @typedef {{point: number[], value: number, kind: string}} StationaryPoint */

/** @typedef {{line?: number[][], trials?: number[][], taken?: number[], ellipse?: number[][]}} Step */

/**
 * @typedef {object} Fit
 * @property {string} status
 * @property {string} reason
 * @property {string} formula
 * @property {string} command
 * @property {{name: string, value: number, error: number | null, interval: number[] | null}[]} parameters
 * @property {number} rss
 * @property {number} rows
 * @property {number | null} rSquared
 * @property {string[]} reading
 * @property {string[]} warnings
 * @property {string} xTitle
 * @property {string} yTitle
 * @property {number[][]} points x, y and the residual
 * @property {number[][]} curve x, the model, and its band
 */

export {};
