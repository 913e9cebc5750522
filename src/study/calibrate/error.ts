/** Measurements, or a request, from which nothing can be calibrated. */
export class CalibrationError extends Error {
  override readonly name = "CalibrationError";
}
