// The page of the screen panel: paints the pictures that it is sent, and sends back keys and light-pen hits.
const editor = acquireVsCodeApi();
const canvas = document.querySelector('canvas');
const enlarge = document.querySelector('button');
const NAMED_KEYS = { Enter: '\r', Backspace: '\x7f', Escape: '\x1b', Tab: '\t' };
const MARGIN = 8;
const LEAST_READABLE_SCALE = 0.75;
let picture;

function paint() {
  if (!picture) return;
  const { width, height, bits, hasLightPen } = picture;
  Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  const image = context.createImageData(width, height);
  for (let dot = 0; dot < width * height; dot++) image.data[dot * 4 + 3] = bits[dot >> 3] & (0x80 >> (dot & 7)) && 255;
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = 'source-in';
  context.fillStyle = getComputedStyle(canvas).color;
  context.fillRect(0, 0, width, height);

  // A dot is a whole number of the display's own pixels, unless the panel is too small for even one.
  const room = Math.min((innerWidth - MARGIN) / width, (innerHeight - MARGIN) / height) * devicePixelRatio;
  enlarge.hidden = room >= LEAST_READABLE_SCALE;
  const scale = (Math.floor(room) || room) / devicePixelRatio;
  Object.assign(canvas.style, {
    width: `${width * scale}px`,
    height: `${height * scale}px`,
    imageRendering: room >= 1 ? 'pixelated' : 'auto',
    cursor: hasLightPen ? 'crosshair' : 'text',
  });
}

/** What a key types. Function keys, Ctrl-V and most combinations are left to the editor. */
function textOf(event) {
  const { key, ctrlKey, altKey, metaKey, shiftKey } = event;
  // Option types a character on a Mac. Windows may report AltGr as Ctrl with Alt.
  const isOption = altKey && !ctrlKey && /Mac|iPad/.test(navigator.userAgent);
  const isAltGr = event.getModifierState('AltGraph') || (altKey && ctrlKey && /[^a-z\d ]/i.test(key));
  if (key.length === 1 && !metaKey && (isOption || isAltGr)) return key;
  if (metaKey || altKey || (shiftKey && key === 'Tab')) return undefined;
  if (!ctrlKey) return key.length === 1 ? key : NAMED_KEYS[key];
  return !shiftKey && /^[a-uw-z]$/i.test(key) ? String.fromCharCode(key.charCodeAt(0) & 0x1f) : undefined;
}

function touch({ buttons, offsetX, offsetY }) {
  if (buttons !== 1 || !picture?.hasLightPen) return;
  const x = Math.floor((offsetX * picture.width) / canvas.clientWidth);
  const y = Math.floor((offsetY * picture.height) / canvas.clientHeight);
  if (x >= 0 && x < picture.width && y >= 0 && y < picture.height) editor.postMessage({ kind: 'touch', x, y });
}

document.addEventListener('keydown', (event) => {
  const text = textOf(event);
  if (text === undefined || event.target === enlarge) return;
  event.preventDefault();
  event.stopPropagation();
  editor.postMessage({ kind: 'keys', text });
});
document.addEventListener('paste', ({ clipboardData }) => {
  const text = clipboardData.getData('text').replace(/\r?\n/g, '\r');
  if (text) editor.postMessage({ kind: 'keys', text });
});
enlarge.addEventListener('click', () => editor.postMessage({ kind: 'enlarge' }));
canvas.addEventListener('pointerdown', touch);
canvas.addEventListener('pointermove', touch);
addEventListener('focus', () => canvas.focus());
addEventListener('resize', paint);
addEventListener('message', ({ data }) => {
  picture = data;
  paint();
});
// The editor applies a theme by changing this element's style.
new MutationObserver(paint).observe(document.documentElement, { attributeFilter: ['style'] });
editor.postMessage({ kind: 'ready' });
