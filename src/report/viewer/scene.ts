import "@kitware/vtk.js/Rendering/OpenGL/Actor.js";
import "@kitware/vtk.js/Rendering/OpenGL/Camera.js";
import "@kitware/vtk.js/Rendering/OpenGL/PolyDataMapper.js";
import "@kitware/vtk.js/Rendering/OpenGL/Renderer.js";
import vtkDataArray from "@kitware/vtk.js/Common/Core/DataArray.js";
import vtkPolyData, { type PolyData } from "@kitware/vtk.js/Common/DataModel/PolyData.js";
import vtkActor, { type Actor } from "@kitware/vtk.js/Rendering/Core/Actor.js";
import vtkColorTransferFunction from "@kitware/vtk.js/Rendering/Core/ColorTransferFunction.js";
import vtkMapper, { type Mapper } from "@kitware/vtk.js/Rendering/Core/Mapper.js";
import vtkRenderer from "@kitware/vtk.js/Rendering/Core/Renderer.js";
import vtkRenderWindow from "@kitware/vtk.js/Rendering/Core/RenderWindow.js";
import vtkOpenGLRenderWindow from "@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js";
import type { Eye } from "./eye.js";
import type { Film } from "./film.js";
import type { Shapes, Vector } from "./shapes.js";

export type Layer = keyof Shapes;

/** From back to front, with the colour of each, the points in each of its cells, and its opacity. */
const LAYERS: readonly (readonly [Layer, Vector, 2 | 4, number?])[] = [
  ["dieFaces", [0.82, 0.84, 0.87], 4],
  ["skin", [1, 1, 1], 4],
  ["mesh", [0.16, 0.18, 0.22], 2, 0.7],
  ["flowLines", [1, 1, 1], 2, 0.55],
  ["outline", [0.1, 0.12, 0.15], 2],
  ["dieLines", [0.3, 0.34, 0.4], 2],
];

function polyData(points: readonly number[], size: 2 | 4): PolyData {
  const cells = new Uint32Array(((size + 1) * points.length) / (3 * size));
  for (let k = 0, point = 0; k < cells.length; k++) cells[k] = k % (size + 1) === 0 ? size : point++;
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(Float32Array.from(points), 3);
  (size === 2 ? data.getLines() : data.getPolys()).setData(cells);
  return data;
}

type Scale = ReturnType<typeof vtkColorTransferFunction.newInstance>;

function scaleOf(colours: Film["colours"]): Scale {
  const scale = vtkColorTransferFunction.newInstance();
  colours.forEach(([r, g, b], i) => scale.addRGBPoint(i / (colours.length - 1), r / 255, g / 255, b / 255));
  return scale;
}

/** Draws shapes with vtk.js. */
export class Scene {
  readonly #container: HTMLElement;
  readonly #renderer = vtkRenderer.newInstance({ background: [0.965, 0.972, 0.98] });
  readonly #window = vtkOpenGLRenderWindow.newInstance();
  readonly #scales: Readonly<Record<"plain" | "signed", Scale>>;
  readonly #layers: readonly { actor: Actor; mapper: Mapper }[];

  constructor(container: HTMLElement, { colours, signedColours }: Film) {
    this.#container = container;
    const renderWindow = vtkRenderWindow.newInstance();
    renderWindow.addRenderer(this.#renderer);
    renderWindow.addView(this.#window);
    this.#window.setContainer(container);

    this.#scales = { plain: scaleOf(colours), signed: scaleOf(signedColours) };
    this.#layers = LAYERS.map(([, colour, , opacity = 1]) => {
      const mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true, scalarRange: [0, 1] });
      // The layers are in order already, so they blend without the costly pass for translucent things.
      const actor = vtkActor.newInstance({ forceOpaque: true });
      actor.getProperty().set({ opacity });
      actor.setMapper(mapper);
      actor.getProperty().setColor(...colour);
      this.#renderer.addActor(actor);
      return { actor, mapper };
    });
  }

  /** Chooses the colour scale. The signed one is pale in the middle, where white flow lines would be lost. */
  colour(signed: boolean): void {
    for (const { mapper } of this.#layers) mapper.setLookupTable(this.#scales[signed ? "signed" : "plain"]);
    const grey = signed ? 0.2 : 1;
    this.#layers[LAYERS.findIndex(([name]) => name === "flowLines")].actor.getProperty().setColor(grey, grey, grey);
  }

  /** `shades` run from 0 to 1, one for each corner of the skin. Flat views are unlit, so that they match the legend. */
  set(shapes: Shapes, shades: Float32Array, hidden: ReadonlySet<Layer>, lit: boolean): void {
    LAYERS.forEach(([name, , size], i) => {
      const { actor, mapper } = this.#layers[i];
      const points = name === "skin" ? shapes.skin.corners : shapes[name];
      const visible = points.length > 0 && !hidden.has(name);
      actor.setVisibility(visible);
      if (!visible) return;
      const data = polyData(points, size);
      if (name === "skin") {
        const normals = Float32Array.from(shapes.skin.normals);
        data.getPointData().setScalars(vtkDataArray.newInstance({ name: "shade", values: shades }));
        data.getPointData().setNormals(vtkDataArray.newInstance({ values: normals, numberOfComponents: 3 }));
      }
      mapper.setInputData(data);
      const shaded = lit && name === "skin";
      const lineWidth = name === "dieLines" && !lit ? 3 : 1;
      actor.getProperty().set({ ambient: shaded ? 0.5 : 1, diffuse: shaded ? 0.55 : 0, lineWidth });
    });
  }

  draw({ centre, scale, reach, axes: [, up, towards] }: Eye): void {
    const camera = this.#renderer.getActiveCamera();
    camera.setParallelProjection(true);
    camera.setParallelScale(scale);
    camera.setFocalPoint(...centre);
    camera.setPosition(...centre.map((value, k) => value + 20 * reach * towards[k]));
    camera.setViewUp(...up);
    camera.setClippingRange(reach, 40 * reach);
    // Layers in one plane would flicker through each other, so each stands a little nearer than the last.
    this.#layers.forEach(({ actor }, i) => {
      const lift = 0.003 * i * reach;
      actor.setPosition(lift * towards[0], lift * towards[1], lift * towards[2]);
    });
    this.#renderer.updateLightsGeometryToFollowCamera();
    // WebGL's lines are one pixel wide, and two pixels to each of the page's make them fine and smooth on any screen.
    this.#window.setSize(2 * this.#container.clientWidth, 2 * this.#container.clientHeight);
    this.#window.traverseAllPasses();
  }
}
