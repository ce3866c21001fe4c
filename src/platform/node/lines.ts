import { createRequire } from 'node:module';
import type { AutoDetectTypes } from '@serialport/bindings-cpp';
import type { Line, LineEvents, Lines } from '../../serial/line';
import { codeOf, messageOf } from '../../text/errors';

const TCP = /^tcp:(?:\/\/)?(\[[\da-f:]+\]|[\w.-]+):(\d+)$/i;
const CONNECT_MS = 4000;
const LARGEST_PORT = 65535;

/** It has native code, so it is a bundle of its own, which only the users of a serial port load. */
function serialPorts(): AutoDetectTypes {
  try {
    return createRequire(__filename)('./serial/lib/index.js').autoDetect();
  } catch (cause) {
    throw new Error(`Serial ports cannot be used on this computer: ${messageOf(cause).split('\n')[0]}`, { cause });
  }
}

async function openSocket(connection: string, host: string, port: number, events: LineEvents): Promise<Line> {
  if (port < 1 || port > LARGEST_PORT)
    throw new Error(`"connection" is ${connection}, but a TCP port is from 1 to ${LARGEST_PORT}.`);
  const net = await import('node:net');
  return new Promise((resolve, reject) => {
    const socket = net.connect({
      host,
      port,
      noDelay: true,
      keepAlive: true,
      keepAliveInitialDelay: 2000,
      timeout: CONNECT_MS,
    });
    const refuse = (cause: string): void => {
      socket.destroy();
      reject(new Error(`Cannot connect to ${connection}: ${cause}.`));
    };
    socket.on('timeout', () => refuse('it does not answer'));
    socket.on('error', (error) =>
      refuse(codeOf(error) === 'ECONNREFUSED' ? 'nothing is listening there' : messageOf(error)),
    );
    socket.on('connect', () => {
      socket.setTimeout(0).setEncoding('latin1').on('data', events.received).on('close', events.lost);
      resolve({
        write: (text) =>
          new Promise((done, fail) => socket.write(text, 'latin1', (error) => (error ? fail(error) : done()))),
        close: async () => void socket.off('close', events.lost).destroySoon(),
      });
    });
  });
}

async function openPort(path: string, baudRate: number, events: LineEvents): Promise<Line> {
  const port = await serialPorts()
    .open({ path, baudRate })
    .catch((cause: unknown) => {
      throw new Error(`Cannot open the serial port ${path}: ${causeOf(messageOf(cause))}`, { cause });
    });
  let isClosing = false;
  const listen = async (): Promise<void> => {
    const buffer = Buffer.alloc(4096);
    for (;;) events.received(buffer.toString('latin1', 0, (await port.read(buffer, 0, buffer.length)).bytesRead));
  };
  listen().catch(() => isClosing || events.lost());
  return {
    write: (text) => port.write(Buffer.from(text, 'latin1')),
    close() {
      isClosing = true;
      return port.close().catch(() => {});
    },
  };
}

/** The library gives the system's words, and no code. */
function causeOf(message: string): string {
  if (/no such file|not found/i.test(message))
    return 'there is no such port. Is the adapter plugged in? "Mon68: Select Serial Port" lists the ports.';
  if (/busy|lock|temporarily unavailable|access denied/i.test(message))
    return 'another program is using it. Close any terminal that has it open.';
  if (/permission denied/i.test(message))
    return 'you are not allowed to use it. On Linux, join the group that owns it, usually "dialout", and log in again.';
  if (/inappropriate ioctl|is a directory/i.test(message)) return 'it is not a serial port.';
  return message;
}

export const nodeLines: Lines = {
  async open(connection, baud, events) {
    const [, host, port] = TCP.exec(connection) ?? [];
    if (!host && /^tcp:/i.test(connection))
      throw new Error(`"connection" is ${connection}, but it should be tcp:HOST:PORT.`);
    return host
      ? openSocket(connection, host.replace(/[[\]]/g, ''), Number(port), events)
      : openPort(connection, baud, events);
  },
  list: async () =>
    (await serialPorts().list()).map(({ path, manufacturer, pnpId }: Record<string, string>) => ({
      path,
      description: manufacturer ?? pnpId,
    })),
};
