// Asks for the site's state once a second, and knows when that state can no longer be trusted.

const PATIENCE_MS = 5000;

/** The last state that came. It has no time until one has. */
export let state = {title: 'ldsmodbus', troubles: [], devices: [], open: [], recent: []};
let failure = null;
let renewed = instant();

// A sleeping phone stops one of these clocks and a time server can set the other back, so the larger age counts.
function instant() {
  return [Date.now(), performance.now()];
}

export const age = () => Math.max(...instant().map((now, i) => now - renewed[i]));

/** Why the state cannot be trusted: 'login', 'server' or 'stopped'. Null while it is live. */
export const loss = () => failure === 'login' || age() > PATIENCE_MS ? failure ?? 'stopped' : null;

function parse(text) {
  try {
    const json = JSON.parse(text);
    return json.time && [json.troubles, json.devices, json.open, json.recent].every(Array.isArray) ? json : null;
  } catch {
    return null;
  }
}

/** Renews the state, or returns why not. */
async function ask() {
  // A login page on another host could not be followed, and would look like a lost server.
  const reply = await fetch('state.json', {cache: 'no-store', redirect: 'manual', signal: AbortSignal.timeout(PATIENCE_MS)});
  if (reply.type === 'opaqueredirect' || [401, 403].includes(reply.status)) return 'login';
  if (!reply.ok) return 'server';
  const next = parse(await reply.text());
  if (!next) return 'login';
  if (next.time !== state.time) renewed = instant();
  state = next;
  return null;
}

export async function follow(onAnswer) {
  failure = await ask().catch(() => 'server');
  setTimeout(follow, 1000, onAnswer);
  onAnswer();
}
