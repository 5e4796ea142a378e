import { withBase } from 'vitepress';
import { defineComponent, h, ref, type VNode } from 'vue';

const REFERENCES = '../../../screenshot-tests/references';
const thumbnails = import.meta.glob<string>('../../../screenshot-tests/references/*.png', {
  eager: true,
  query: '?url',
  import: 'default',
});

/** The example that runs. There is one at most, because a browser gives a page only a few graphics contexts. */
const running = ref<string>();

/** A gallery example inside a page. It is a picture until the reader starts it, so reading costs no battery. */
export const LiveExample = defineComponent(
  (props: { name: string }) => (): VNode => {
    const { name } = props;
    const address = withBase(`/gallery/?example=${name}`);
    const isRunning = running.value === name;
    const toggle = (): void => {
      running.value = isRunning ? undefined : name;
    };
    return h('figure', { class: ['live-example', { running: isRunning }] }, [
      isRunning
        ? h('iframe', {
            src: `${address}&embed`,
            title: `The example ${name}`,
            allow: 'fullscreen; xr-spatial-tracking',
          })
        : h('img', { src: thumbnails[`${REFERENCES}/${name}.png`], alt: '', loading: 'lazy', onClick: toggle }),
      h('figcaption', [
        h('code', `${name}.ts`),
        h('button', { type: 'button', onClick: toggle }, isRunning ? 'Stop' : 'Run it here'),
        h('a', { href: address, target: '_self' }, 'Open it with its source'),
      ]),
    ]);
  },
  { props: ['name'] },
);

export function stopExample(): void {
  running.value = undefined;
}
