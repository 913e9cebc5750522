// The report's script. The page starts with its still pictures, and keeps them unless the viewer gets going.
import { type Film, unpackPictures } from "./film.js";
import { Player, byId } from "./player.js";

async function inflated(base64: string): Promise<Uint8Array> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function start(): Promise<void> {
  if (!document.createElement("canvas").getContext("webgl2")) return;
  const { film = "", pictures = "" } = byId("player").dataset;
  const unpacked = unpackPictures(await inflated(pictures));
  document.body.classList.add("live");
  new Player(JSON.parse(film) as Film, unpacked);
}

start().catch((error: unknown) => {
  document.body.classList.remove("live");
  console.error(error);
});
