import type { ColourPicture, Control, FrontPanel, Screen } from '../../devices/display/screen';
import type { Simulator } from './simulator';

/** The hardware window's devices, which are plain bytes of RAM. */
export const Hardware = { digits: 0xe00000, leds: 0xe00010, switches: 0xe00012, buttons: 0xe00014 } as const;
const DIGIT_COUNT = 8;

/** The output window and the hardware window, as the user sees and works them. */
export class Window implements Screen {
  constructor(private readonly sim: Simulator) {}

  get isInUse(): boolean {
    return this.sim.state.showsPicture;
  }

  get takesAllKeys(): boolean {
    return this.sim.state.options.takesAllKeys;
  }

  get revision(): number {
    return 2 * this.sim.canvas.revision + Number(this.hasCursor);
  }

  private get hasCursor(): boolean {
    const { options, waiting } = this.sim.state;
    return options.showsCursor && waiting !== undefined && !this.sim.host.state.question;
  }

  draw(): ColourPicture {
    const picture = this.sim.canvas.picture();
    const { row, column, font } = this.sim.text.state;
    const start = ((row + 1) * font.height - 2) * picture.width + column * font.width;
    if (this.hasCursor && (column + 1) * font.width <= picture.width)
      picture.colours.fill(font.colour, start, start + font.width);
    return picture;
  }

  frontPanel(): FrontPanel | undefined {
    const { space, state, interrupts } = this.sim;
    if (!state.showsHardware) return undefined;
    return {
      digits: Array.from({ length: DIGIT_COUNT }, (_, index) => space.peek(Hardware.digits + 2 * index)),
      leds: space.peek(Hardware.leds),
      switches: space.peek(Hardware.switches),
      takesInterrupts: interrupts.state.areOn,
    };
  }

  operate(control: Control): void {
    const { keysAndMouse, interrupts } = this.sim;
    switch (control.kind) {
      case 'key':
        return keysAndMouse.key(control);
      case 'pointer':
        return keysAndMouse.pointer(control);
      case 'switch':
        return this.setBit(Hardware.switches, control.index, control.isOn);
      case 'pushButton':
        return this.setBit(Hardware.buttons, control.index, !control.isOn);
      case 'interrupt':
        return interrupts.request(control.level);
    }
  }

  private setBit(address: number, bit: number, isSet: boolean): void {
    const { space } = this.sim;
    space.poke(address, (space.peek(address) & ~(1 << bit)) | (Number(isSet) << bit));
  }
}
