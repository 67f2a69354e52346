/**
 * A blank tab whose last listeners are sure to run when it is closed. Chromium gives a closing tab only a moment, and then
 * ends its process, unless another tab lives there. This one shares the process of `opener`.
 */
export async function closableTab(opener) {
  const [tab] = await Promise.all([opener.waitForEvent('popup'), opener.evaluate(() => void window.open())]);
  return tab;
}
