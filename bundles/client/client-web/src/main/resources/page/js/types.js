// What the client sends. Times are milliseconds since 1970, and lengths are metres.

/**
 * @typedef {object} State
 * @property {string} user
 * @property {Summary} summary
 * @property {boolean} paused
 * @property {Place} [place]
 * @property {number} nextRequest
 * @property {number} threshold
 * @property {string} semantics
 * @property {Group[]} groups
 * @property {Zone[]} zones
 * @property {Buddy[]} buddies everyone who is neither blocked nor declined
 * @property {string[]} declined
 * @property {string[]} blocked
 * @property {NewsItem[]} news
 * @property {number} newsSeen the id of the last item that the user has looked at
 * @property {string} [outage]
 * @property {Streets} streets
 * @property {{on: boolean, url: string, lastContact?: number, trouble: string}} [phone] absent in the app
 */

/**
 * @typedef {object} Buddy
 * @property {string} address
 * @property {string} name
 * @property {'ONLINE' | 'AWAY' | 'OFFLINE' | 'UNKNOWN'} presence
 * @property {Heard} [heard]
 * @property {{group: string, until?: number}} [share]
 * @property {{state: string, from?: number, text: string}} access what they can learn now
 * @property {boolean} sharesWithMe
 * @property {boolean} accepted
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
 * @property {Reach} [reach]
 * @property {string} [shape]
 */

/** @typedef {'SEEK' | 'HASH' | 'REACH'} Mode */
/** @typedef {{metres: number, tests: number, certainWithin: number, possibleWithin: number}} Reach */
/** @typedef {{state: string, title: string, detail: string, answered: number, from?: number, updateHelps: boolean}} Summary */
/** @typedef {{lat: number, lon: number, acc: number, time: number, expires: number, source: 'TERMINAL' | 'PAGE' | 'BROWSER' | 'DEVICE'}} Place */
/**
 * @typedef {{name: string, mode: Mode, granularity: string, regions: string, text: string, reach?: Reach,
 *   limit?: {chosen: number}, exposedZones: string[], shape?: string}} Group
 */
/** @typedef {{id: number, time: number, buddy?: string, change?: 'CAME_NEAR' | 'LEFT', text: string}} NewsItem */
/** @typedef {{kind: 'NONE' | 'FILE' | 'ONLINE', place: string, minZoom: number, maxZoom: number, vector: boolean}} Streets */
/** @typedef {[number, number][][][]} Polygons */
/** @typedef {{points: [number, number][], radius: number}} Figure a circle round one point, or with radius 0 a polygon */
/** @typedef {Figure & {name: string}} Zone */
/** @typedef {Figure & {home?: {lat?: number, lon?: number, size: number}, holdsUser?: boolean}} Drawing */
/** @typedef {{name: string, areaM2?: number, elsewhere: boolean, rough: boolean, polygons: Polygons}} Shape */
/** @typedef {{spec: string, text: string, reach?: Reach, exposedZones: string[], shape?: Shape}} PreviewedTerms */
/** @typedef {{chosen?: string, notes: string[], terms?: PreviewedTerms, refusal?: Refusal}} Preview */
/** @typedef {{kind: string, text: string}} Warning */
/**
 * @typedef {{kind: string, message: string, remedy?: string, fingerprint?: string, enoughReach?: number,
 *   question?: {warnings: Warning[], token: string}}} Refusal
 */
/** @typedef {{id: number, mine: boolean, unread: boolean, time: number, text: string}} Message */
/** @typedef {{size: number, path: string}} Qr */
/** @typedef {{domain: string, address?: string, host?: string, port?: number, service?: string}} Known */
/** @typedef {{name: string, title: string, why: string, remedy: string}} Need */
/** @typedef {{needs: Need[], progress?: string, notice?: string, link?: string}} Device */
/** @typedef {{tag: string, state?: State, locked: boolean, last?: Known, refusal?: {message: string}, device?: Device}} Update */

export {};
