import { describe, expect, test } from 'vitest';
import { InvalidArgumentError } from '../../src/base/errors.js';
import { AppStateManager } from '../../src/engine/state/app-state-manager.js';
import { BaseAppState } from '../../src/engine/state/base-app-state.js';
import { CompositeAppState } from '../../src/engine/state/composite-app-state.js';
import { Dice } from '../support/dice.js';

function setUp() {
  const engine = {} as never;
  const errors: Error[] = [];
  const log: string[] = [];
  const states = new AppStateManager(engine, (error) => errors.push(error as Error));
  class Logged extends BaseAppState {
    during?: (hook: string) => unknown;
    note(hook: string) {
      log.push(`${this.id}.${hook}`);
      return this.during?.(hook);
    }
    override stateAttached = () => this.note('attached');
    override stateDetached = () => this.note('detached');
    override onInitialize = () => this.note('initialize');
    override onEnable = () => this.note('enable');
    override update = () => this.note('update');
    override onDisable = () => this.note('disable');
    override onCleanup = () => this.note('cleanup');
  }
  /** Runs a frame, and returns what was called since the last one. */
  const frame = () => {
    states.update(0.25);
    return log.splice(0).join(' ');
  };
  return { engine, errors, log, states, Logged, frame };
}

describe('the life cycle', () => {
  test('starts and ends on the following frame', () => {
    const { states, Logged, frame, log, engine } = setUp();
    const a = new Logged('a');
    expect([states.attach(a), states.attach(a), a.initialized, log]).toEqual([true, false, false, ['a.attached']]);
    expect(frame()).toBe('a.attached a.initialize a.enable a.update');
    expect(a.engine).toBe(engine);
    expect([states.detach(a), states.detach(a), a.initialized, log]).toEqual([true, false, true, ['a.detached']]);
    expect(frame()).toBe('a.detached a.disable a.cleanup');
    expect([frame(), a.initialized]).toEqual(['', false]);
  });

  test('attaching and detaching within a frame starts nothing; the reverse starts afresh', () => {
    const { states, Logged, frame } = setUp();
    const a = new Logged('a');
    states.attach(a);
    states.detach(a);
    expect(frame()).toBe('a.attached a.detached');
    states.attach(a);
    frame();
    states.detach(a);
    states.attach(a);
    expect(frame()).toBe('a.detached a.attached a.disable a.cleanup a.initialize a.enable a.update');
  });

  test('a disabled state is initialized but gets no update, render or postRender', () => {
    const { states } = setUp();
    const calls: unknown[] = [];
    const state = {
      enabled: false,
      initialize: () => calls.push('initialize'),
      update: (tpf: number) => calls.push(tpf),
      render: (manager: unknown) => calls.push(manager),
      postRender: () => calls.push('postRender'),
    };
    states.attach(state);
    for (state.enabled of [false, true]) {
      states.update(0.5);
      states.render('manager' as never);
      states.postRender();
    }
    expect(calls).toEqual(['initialize', 0.5, 'manager', 'postRender']);
  });

  test('the end of the engine cleans up what was initialized, once', () => {
    const { states, Logged, frame } = setUp();
    const [a, b, c] = ['a', 'b', 'c'].map((id) => new Logged(id));
    states.attachAll(a, b);
    frame();
    states.detach(a);
    states.attach(c);
    a.during = (hook) => hook === 'cleanup' && states.cleanup();
    states.cleanup();
    expect(frame()).toBe('a.detached c.attached b.detached c.detached a.disable a.cleanup b.disable b.cleanup');
  });

  test('follows a model, for any sequence of calls between frames', () => {
    const dice = new Dice(1);
    const { states, Logged, frame } = setUp();
    const all = ['a', 'b', 'c'].map((id) => new Logged(id));
    let [waiting, running, leaving]: (typeof all)[] = [[], [], []];
    for (let round = 0; round < 1000; round++) {
      const expected: string[] = [];
      while (dice.chance(0.75)) {
        const state = dice.pick(all);
        const attached = [...waiting, ...running].includes(state);
        const action = dice.pick(['attach', 'detach', 'toggle']);
        if (action === 'attach') {
          expect(states.attach(state)).toBe(!attached);
          if (!attached) waiting.push(state);
          if (!attached) expected.push(`${state.id}.attached`);
        } else if (action === 'detach') {
          expect(states.detach(state)).toBe(attached);
          if (running.includes(state)) leaving.push(state);
          [waiting, running] = [waiting, running].map((list) => list.filter((each) => each !== state));
          if (attached) expected.push(`${state.id}.detached`);
        } else {
          state.enabled = !state.enabled;
          if ([...running, ...leaving].includes(state))
            expected.push(`${state.id}.${state.enabled ? 'en' : 'dis'}able`);
        }
      }
      for (const { id, enabled } of leaving) expected.push(...(enabled ? [`${id}.disable`] : []), `${id}.cleanup`);
      for (const { id, enabled } of waiting) expected.push(`${id}.initialize`, ...(enabled ? [`${id}.enable`] : []));
      [waiting, running, leaving] = [[], [...running, ...waiting], []];
      for (const { id, enabled } of running) if (enabled) expected.push(`${id}.update`);
      expect(frame()).toBe(expected.join(' '));
      expect([...states]).toEqual(running);
    }
  });

  test('keeps its hooks balanced when the hooks themselves attach, detach and toggle', () => {
    const dice = new Dice(2);
    const { states, Logged, log, errors } = setUp();
    const all = ['a', 'b', 'c', 'd'].map((id) => new Logged(id));
    const meddle = () => {
      const state = dice.pick(all);
      if (dice.chance(0.3)) state.enabled = !state.enabled;
      else states[dice.pick(['attach', 'detach'] as const)](state);
    };
    for (const state of all) {
      state.during = (hook) => {
        if (hook === 'update') expect(states.hasState(state) && state.enabled).toBe(true);
        while (dice.chance(0.4)) meddle();
      };
    }
    for (let round = 0; round < 3000; round++) {
      meddle();
      states.update(0);
    }
    states.cleanup();
    expect(errors).toEqual([]);
    for (const { id } of all) {
      const hooks = log.filter((entry) => entry[0] === id).map((entry) => entry.slice(2));
      const history = hooks.filter((hook) => !hook.endsWith('tached')).map((hook) => hook[0]);
      expect(history.length).toBeGreaterThan(1000);
      expect(history.join('')).toMatch(/^(i(eu*d)*c)+$/);
    }
  });
});

describe('errors', () => {
  for (const broken of ['attached', 'initialize', 'enable', 'update', 'detached', 'disable', 'cleanup']) {
    test.each(['throws', 'rejects'])(`a state whose ${broken} hook %s is reported and stops nothing`, async (how) => {
      const { states, Logged, frame, errors } = setUp();
      const [a, b] = [new Logged('a'), new Logged('b')];
      const error = new Error('broken');
      a.during = (hook) => {
        if (hook === broken && how === 'throws') throw error;
        return hook === broken && Promise.reject(error);
      };
      states.attachAll(a, b);
      const first = frame();
      expect(first).toMatch(/b.initialize b.enable.* b.update$/);
      if (broken === 'initialize') expect(first.includes('a.update')).toBe(how === 'rejects');
      states.detach(a);
      expect(frame()).toMatch(/a.cleanup b.update$/);
      await Promise.resolve();
      expect(errors).toEqual([error]);
    });
  }

  test('a taken id, a class instead of a state and a state of another engine are refused', () => {
    const { states, Logged, frame } = setUp();
    const other = setUp().states;
    const a = new Logged('a');
    states.attach(a);
    frame();
    expect(() => states.attach(new Logged('a'))).toThrow(/id "a"/);
    expect(() => states.attach(Logged as never)).toThrow(InvalidArgumentError);
    expect(() => other.attach(a)).toThrow(/another engine/);
    expect([[...states], [...other]]).toEqual([[a], []]);
    states.detach(a);
    frame();
    expect(other.attach(a)).toBe(true);
  });
});

test('states are found by id and by class', () => {
  const { states, Logged } = setUp();
  const [plain, a, b] = [new BaseAppState(), new Logged('a'), new Logged('b')];
  states.attachAll(plain, a, b);
  expect(states.getState(BaseAppState)).toBe(plain);
  expect(states.getState(Logged)).toBe(a);
  expect(states.getState(Logged, 'b')).toBe(b);
  expect(states.getState('b')).toBe(b);
  states.detach(b);
  expect([states.getState('b'), states.getState(CompositeAppState)]).toEqual([undefined, undefined]);
});

describe('CompositeAppState', () => {
  test('attaches and detaches its children with it', () => {
    const { states, Logged, frame } = setUp();
    const [a, b] = [new Logged('a'), new Logged('b')];
    const group = new CompositeAppState([a]);
    states.attach(group);
    group.addChild(b);
    expect(frame()).toBe('a.attached b.attached a.initialize a.enable b.initialize b.enable a.update b.update');
    expect(group.getChild(Logged)).toBe(a);
    states.detach(group);
    expect(frame()).toBe('b.detached a.detached b.disable b.cleanup a.disable a.cleanup');
    states.attach(group);
    expect([group.removeChild(a), group.removeChild(a), [...states]]).toEqual([true, false, [group, b]]);
  });

  test('disables its children, and gives each its own setting back', () => {
    const { states, Logged, frame } = setUp();
    const [a, b, c] = ['a', 'b', 'c'].map((id) => new Logged(id));
    b.enabled = false;
    const group = new CompositeAppState([new CompositeAppState([a]), b]);
    group.enabled = false;
    group.addChild(c);
    states.attach(group);
    expect(frame()).not.toMatch(/enable|update/);
    group.enabled = true;
    expect(frame()).toBe('a.enable c.enable a.update c.update');
  });

  test('cannot contain itself', () => {
    const inner = new CompositeAppState();
    expect(() => inner.addChild(new CompositeAppState([inner]))).toThrow(InvalidArgumentError);
  });
});
