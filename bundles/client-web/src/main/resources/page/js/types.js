// What the client sends. Times are milliseconds since 1970, and lengths are metres.

/**
 * @typedef {object} State
 * @property {string} user
 * @property {boolean} paused
 * @property {number} intervalSeconds
 * @property {Place} [place]
 * @property {number} threshold
 * @property {string} semantics
 * @property {Group[]} groups
 * @property {Buddy[]} buddies
 * @property {NewsItem[]} news
 * @property {string} [outage]
 * @property {Streets} streets
 * @property {{on: boolean, url: string, lastContact?: number, trouble: string}} phone
 */

/**
 * @typedef {object} Buddy
 * @property {string} address
 * @property {string} name
 * @property {'ONLINE' | 'AWAY' | 'OFFLINE' | 'UNKNOWN'} presence
 * @property {Heard} [heard]
 * @property {{group: string, until?: number, state: 'ACTIVE' | 'WAITING_FOR_KEY' | 'KEY_CHANGED'}} [share]
 * @property {boolean} sharesWithMe
 * @property {boolean} request
 * @property {boolean} keyChanged
 * @property {boolean} verified
 * @property {number} [threshold]
 * @property {{last: number, unread: number}} [chat]
 */

/**
 * @typedef {object} Heard
 * @property {'NEAR' | 'FAR' | 'UNKNOWN'} proximity
 * @property {number} time
 * @property {{reason: string, text: string}} [doubt]
 * @property {Mode} [mode]
 * @property {string} [shape]
 */

/** @typedef {'SEEK' | 'HASH'} Mode */
/** @typedef {{lat: number, lon: number, acc: number, time: number}} Place */
/** @typedef {{name: string, mode: Mode, granularity: string, shape?: string}} Group */
/** @typedef {{id: number, time: number, buddy?: string, change?: 'CAME_NEAR' | 'LEFT', text: string}} NewsItem */
/** @typedef {{kind: 'NONE' | 'FILE' | 'ONLINE', place: string, minZoom: number, maxZoom: number}} Streets */
/** @typedef {[number, number][][][]} Polygons */
/** @typedef {{name: string, areaM2: number, elsewhere: boolean, polygons: Polygons}} Shape */
/** @typedef {{spec: string, shape?: Shape, smallestAreaM2?: number, notes: string[]}} Preview */
/** @typedef {{id: number, mine: boolean, unread: boolean, time: number, text: string}} Message */
/** @typedef {{size: number, path: string}} Qr */
/** @typedef {{tag: string, state?: State, locked: boolean}} Update */

export {};
