import { rgbOf, type ColourPicture, type Picture } from '../../devices/display/screen';
import { bigEndian } from '../../formats/records';
import { bytesOf, joinBytes } from '../../text/bytes';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const BLACK_AND_GREEN = [0x00, 0x00, 0x00, 0x33, 0xff, 0x66];
const ONE_BIT_PALETTE = [1, 3, 0, 0, 0];
const TRUE_COLOUR = [8, 2, 0, 0, 0];

/** A screen as a PNG file, dot for dot. One that has no colours is in green on black. */
export async function encodePng(picture: Picture | ColourPicture): Promise<Uint8Array> {
  const { width, height } = picture;
  const isMono = 'bits' in picture;
  const bytes = isMono ? picture.bits : rgbOf(picture);
  const rowBytes = bytes.length / height;
  // Each row starts with a zero, for "no filter".
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(bytes.subarray(row * rowBytes, (row + 1) * rowBytes), row * (rowBytes + 1) + 1);
  return joinBytes(
    SIGNATURE,
    await chunk('IHDR', joinBytes(bigEndian(width, 4), bigEndian(height, 4), isMono ? ONE_BIT_PALETTE : TRUE_COLOUR)),
    isMono ? await chunk('PLTE', BLACK_AND_GREEN) : [],
    await chunk('IDAT', await compress(rows, 'deflate')),
    await chunk('IEND', []),
  );
}

async function chunk(type: string, data: ArrayLike<number>): Promise<Uint8Array> {
  const body = joinBytes(bytesOf(type), data);
  // A gzip stream ends with the checksum that PNG wants, low byte first, and then a length.
  const checksum = (await compress(body, 'gzip')).slice(-8, -4).reverse();
  return joinBytes(bigEndian(data.length, 4), body, checksum);
}

async function compress(bytes: Uint8Array, format: 'deflate' | 'gzip'): Promise<Uint8Array> {
  const stream = new Blob([bytes.slice()]).stream().pipeThrough(new CompressionStream(format));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
