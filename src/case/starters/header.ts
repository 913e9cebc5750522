export const HEADER = `# Bare numbers are in mm, s, N, MPa and °C. Any of them may carry a unit instead, as in "2 in" or "40 kgf/mm2".
# "tanzo check" on this file validates it, and "tanzo run" solves it.
`;
