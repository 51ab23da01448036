/** The file of the package that `init` prints, for each kind of starter. */
export const STARTERS = {
  synchronous: "rules/bases/synchronous.json",
  axis: "rules/bases/axis.json",
  conveyor: "rules/bases/conveyor.json",
  v: "rules/bases/v-section.json",
  metal: "rules/bases/metal.json",
  cable: "rules/bases/cable.json",
  round: "rules/bases/round.json",
  brief: "templates/starters/brief.json",
};
