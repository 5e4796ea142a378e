/** Gives the right half of the canvas to a second viewport of the same scene, which has the same processors. */
export function splitScreen(engine) {
  const second = engine.renderManager.createMainView('second', engine.camera.clone().setLocation(3, 6, 9));
  engine.viewPort.area = { width: 0.5 };
  second.attachScene(engine.rootNode).area = { x: 0.5 };
  for (const processor of engine.viewPort.processors) second.addProcessor(processor);
  return second;
}
