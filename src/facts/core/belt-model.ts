import type { Design } from "../../generated/design.js";
import type { BeltType, Scalar } from "../../input/schema/fields.js";
import type { Faces } from "../../mechanics/belt-clearance.js";
import type { GaugeReading } from "../../mechanics/span.js";
import type { SideTensions } from "../../mechanics/span-tensions.js";
import type { Catalogue, TableKind } from "../../tables/catalogue.js";
import type { GroovedSection } from "./grooved-section.js";
import type { Maybe } from "./maybe.js";
import type { GapId } from "./notes.js";

/** Reads a figure of one belt from a copy of the design that states none of its maker's figures. */
export type ReaderOf<Drive> = (bare: Drive, stated: number) => Maybe<number>;

/** A field that takes the place of a built-in figure. `nearest` is for a belt that the tables do not cover. */
export type ReplacementOf<Drive> = [
  field: keyof Design["belt"],
  overstates: "higher" | "lower" | "either",
  builtIn: ReaderOf<Drive>,
  nearest?: ReaderOf<Drive>,
];

/** What can be bought for one drive, in rising order. */
export interface StockList {
  /** Absent where the section has no list. */
  source?: string;
  lengths: number[];
  /** Those for the belt's width or count, by their teeth or their diameter as sold. */
  pulleys: number[];
}

/** Something to buy. Lengths are in mm. */
export interface Part {
  kind: "belt" | "pulley" | "idler";
  id?: string;
  designation?: string;
  section?: string;
  alloy?: string;
  teeth?: number;
  length?: number;
  width?: number;
  thickness?: number;
  /** Of a ribbed belt, or of a band of V belts. */
  ribs?: number;
  /** A pulley's outside diameter, or a round belt's cord. */
  diameter?: number;
  flanges?: string;
  crown?: { shape?: string; height?: number };
  /** The shaft that a pulley has to take, where that is stated. */
  bore?: number;
  /** A pulley's, where it is stated. */
  material?: string;
  /** The groove of a V pulley or a ribbed one, by the section under whose name it is sold. */
  groove?: string;
  grooves?: number;
  /** Absent for 3V and 5V pulleys, which go by their outside diameter. */
  datumDiameter?: number;
  /** By which a ribbed pulley is sold. */
  effectiveDiameter?: number;
  /** A listed pulley's taper bush. */
  bush?: string;
  count: number;
  /** Absent where no list speaks of such a part. */
  listed?: boolean;
}

/** What the shared calculations ask of a kind of belt. It takes `Drive` as a parameter, since a drive holds one. */
export interface BeltModelOf<Drive, Pulley> {
  type: BeltType;
  /** On a pulley without teeth that has this outside diameter. */
  neutralDiameter(pulley: Pulley, outside: number): Maybe<number>;
  /** Of a pulley that does not state it. */
  outsideDiameter(pulley: Pulley): Maybe<number>;
  /** How far the line that sets the speeds lies outside the one on which the belt's length is measured. */
  pitchOffset?(pulley: Pulley): Maybe<number>;
  /** The diameter at which torque becomes pull, if that is not the one that sets the speeds. */
  loadDiameter?(pulley: Pulley): Maybe<number>;
  /** The field to ask for, if a pulley is not sold by its teeth or its outside diameter. */
  sizeField?(pulley: Pulley): string;

  /** Figures that the belt's section or material gives, where the design does not. */
  defaultOf?(drive: Drive, field: string): Scalar | undefined;
  bandWidth?(drive: Drive): number | undefined;
  temperatures?(drive: Drive): { minTemperature?: number; maxTemperature?: number } | undefined;
  lengthTolerance?(drive: Drive): Maybe<number>;
  massPerLength?(drive: Drive): Maybe<number> | undefined;
  /** What is not known of the belt's thickness is zero. */
  faces?(drive: Drive): Faces | undefined;
  isSoldInMillimetres?(section: string, catalogue: Catalogue): boolean;
  /** Each stated figure is compared with the built-in one. Temperatures are left out, since they have no ratio. */
  replacements: ReplacementOf<Drive>[];

  /** The steady pull that all the belts are rated for, at the main running speed. */
  capacity(drive: Drive): Maybe<number>;
  /** Nothing where no guide gives one. */
  advisedTension?(drive: Drive): Maybe<number> | undefined;
  /** The belt's row in the table of tension bands, if a maker gives one. */
  band?(drive: Drive): string | undefined;
  /** The tension at which `force` deflects the middle of a span: the installation card's formula, turned round. */
  gauge?(drive: Drive, reading: GaugeReading): Maybe<number>;
  /** How much tighter one belt could be set before it reaches a limit of its own, in N. */
  tensionRoom?(drive: Drive): Maybe<number>;
  /** How much tighter new belts are set, if they run in. */
  tighteningWhenNew?(drive: Drive): number;
  /** The two sides of a loop that tightens itself under this pull, if it is set no tighter. */
  selfTensioned?(pull: number): SideTensions;
  /** The least tight side that carries the load, where the guide reports that in place of the actual one. */
  leastTightSide?(drive: Drive): Maybe<number>;

  /** For a belt that has teeth, pins or timing holes, or `optional`ly may have. */
  teeth:
    | {
        optional?: boolean;
        pitch?(drive: Drive): Maybe<number>;
        /** Nothing is known of how far the teeth stand above the pitch circle. */
        standProud?: boolean;
        outsideDiameter(pulley: Pulley): Maybe<number>;
        allowedMisalignment?(drive: Drive): Maybe<number>;
      }
    | undefined;
  /** For a belt that is rated by its pull and may slip. It gets the rules for `friction` belts. */
  friction:
    | {
        /** What one belt of a listed section may carry, and why its maker's figure is asked for without a section. */
        rating?: { pull(drive: Drive): Maybe<number>; withoutSection: GapId };
        maxSpeed?(drive: Drive): Maybe<number>;
        /** Where the maker's formula gives the tension. With `slipTension`, it also takes the place of the capstan law. */
        makersFormula?: { applies(drive: Drive): boolean; slipTension?(drive: Drive): Maybe<number> };
        /** Such belts differ too much for a usual friction, or for their mass to be left out at speed. */
        onlyByDataSheet?: { highestFriction(): number; weightlessUpTo(): number };
      }
    | undefined;
  /** For a friction belt that wedges in grooves, and whose section rates one belt or one rib by its power. */
  grooves?: {
    sections: TableKind<GroovedSection>;
    section(drive: Drive): Maybe<GroovedSection>;
    /** How many times one belt holds what the section's figures are for. */
    ribs(drive: Drive): Maybe<number>;
    /** How many belts are joined in one band. Each counts as a belt of its own. */
    joinedBelts?(drive: Drive): number;
    /** The table of factors for the wrap, for a rating that has none of its own. */
    wrapFactors: string;
    /** The factor on the rating for further pulleys, where the method does not raise the service factor instead. */
    idlerFactor?(drive: Drive): Maybe<number>;
    /** The method's tension in each span of one belt that has to carry `pull`, without the centrifugal force. */
    tensionFor(drive: Drive, pull: Maybe<number>): Maybe<number>;
    /** The mass per length in that formula, if it is not the belt's own. */
    tensionMass?(drive: Drive): Maybe<number>;
    /** The id of the rule on the service factor, whose threshold for an unknown duty the tension follows. */
    dutyRule: string;
    /** A service factor that no duty goes below. */
    leastFactor?(drive: Drive): number;
  };
  /** For a belt whose maker has service factors by machine. */
  duty:
    | {
        factor(machineClass: number | string, startingTorque: string, hours: number): number;
        /** No stated service factor goes below this class's. */
        lightestClass?: string;
        /** The start and the hours make no difference. */
        byMachineAlone?: boolean;
        speedUpAddition?(speedUp: number): number;
        idlerAddition?(drive: Drive): number;
        /** Where the driver's outside diameter may be unknown. */
        motorPulleyDiameter?(drive: Drive): Maybe<number>;
      }
    | undefined;
  /** For a belt that is sold from lists, by section. */
  stock:
    | {
        table: TableKind<{ source: string }>;
        /** The id of the rule on listed parts. */
        rule: string;
        listOf(drive: Drive): StockList;
        /** As in `StockList`; nothing for a pulley that no list speaks of. */
        sizeOf(pulley: Pulley): Maybe<number | undefined>;
        /** For a belt that is sold by its length, and not by its teeth. */
        designation?(drive: Drive, section: string, length: number): string;
        /** The taper bush of the listed pulley that has this one's size and grooves. */
        bushOf?(pulley: Pulley): string | undefined;
        beltPart(drive: Drive): Partial<Part>;
        pulleyPart(pulley: Pulley): Partial<Part>;
      }
    | undefined;
}
