import { configuredProgram, programsNamed, thisMachine } from "../programs";
import { programSetting } from "../settings";

export const PATH_SETTING = "mpl.compiler.path";

/** Undefined if none is set and none is on the PATH. A setting that names no program throws. */
export function findCompiler(): string | undefined {
  const configured = programSetting(PATH_SETTING);
  return configured
    ? configuredProgram(PATH_SETTING, configured, thisMachine())
    : programsNamed("mpl", thisMachine())[0];
}
