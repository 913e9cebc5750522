// The types of vtk.js lose their default exports and inherited members under Node's resolution. These are what the viewer uses.

declare module "@kitware/vtk.js/Rendering/Core/Actor.js" {
  export interface Actor {
    setMapper(mapper: object): void;
    setVisibility(visible: boolean): void;
    setPosition(x: number, y: number, z: number): void;
    getProperty(): {
      set(values: object): void;
      setColor(red: number, green: number, blue: number): void;
    };
  }
  const vtkActor: { newInstance(options: object): Actor };
  export default vtkActor;
}

declare module "@kitware/vtk.js/Rendering/Core/Mapper.js" {
  export interface Mapper {
    setInputData(data: object): void;
    setLookupTable(table: object): void;
  }
  const vtkMapper: { newInstance(options: object): Mapper };
  export default vtkMapper;
}

declare module "@kitware/vtk.js/Rendering/Core/ColorTransferFunction.js" {
  const vtkColorTransferFunction: {
    newInstance(): { addRGBPoint(at: number, red: number, green: number, blue: number): void };
  };
  export default vtkColorTransferFunction;
}

declare module "@kitware/vtk.js/Rendering/Core/Renderer.js" {
  export interface Renderer {
    addActor(actor: object): void;
    getActiveCamera(): {
      setParallelProjection(parallel: boolean): void;
      setParallelScale(scale: number): void;
      setFocalPoint(...point: number[]): void;
      setPosition(...point: number[]): void;
      setViewUp(...direction: number[]): void;
      setClippingRange(near: number, far: number): void;
    };
    updateLightsGeometryToFollowCamera(): void;
  }
  const vtkRenderer: { newInstance(options: object): Renderer };
  export default vtkRenderer;
}

declare module "@kitware/vtk.js/Rendering/Core/RenderWindow.js" {
  const vtkRenderWindow: { newInstance(): { addRenderer(renderer: object): void; addView(view: object): void } };
  export default vtkRenderWindow;
}

declare module "@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js" {
  export interface OpenGLRenderWindow {
    setContainer(container: HTMLElement): void;
    setSize(width: number, height: number): void;
    traverseAllPasses(): void;
  }
  const vtkOpenGLRenderWindow: { newInstance(): OpenGLRenderWindow };
  export default vtkOpenGLRenderWindow;
}

declare module "@kitware/vtk.js/Common/Core/DataArray.js" {
  const vtkDataArray: { newInstance(options: object): object };
  export default vtkDataArray;
}
