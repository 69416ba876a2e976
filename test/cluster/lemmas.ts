/** The Cauchy-Schwarz inequality, which is tight on a hypersurface: leaves grow as slack^-1.5. */
export const cauchySchwarz = (slack) => `
var a in [1, 2]
var b in [1, 2]
var c in [1, 2]
var d in [1, 2]
claim bound: a*c + b*d < sqrt(a^2 + b^2) * sqrt(c^2 + d^2) + ${slack}
`;
