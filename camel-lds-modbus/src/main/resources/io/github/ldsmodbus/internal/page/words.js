// Numbers and times, as the page says them.

export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

const TIME = new Intl.DateTimeFormat([], {timeStyle: 'medium', hourCycle: 'h23'});
const DAY = new Intl.DateTimeFormat([], {month: 'short', day: 'numeric'});

export const clock = time => (DAY.format(time) === DAY.format(Date.now()) ? '' : `${DAY.format(time)}, `) + TIME.format(time);

export function lasted(ms) {
  const seconds = Math.max(0, Math.round(ms / 1000));
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
