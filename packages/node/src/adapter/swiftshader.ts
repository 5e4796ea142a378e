import { existsSync, realpathSync } from 'node:fs';
import { constants, homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';

// Chromium and its relatives carry the SwiftShader software rasteriser as a Vulkan driver, and a Vulkan loader.

const MANIFEST = 'vk_swiftshader_icd.json';
const LOADER = 'libvulkan.so.1';
/** Linux's flag that keeps a library loaded when it is closed. */
const RTLD_NODELETE = 0x1000;

const INSTALLED_BROWSERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
  '/opt/microsoft/msedge',
  '/snap/chromium/current/usr/lib/chromium-browser',
];

/** The manifests of every SwiftShader on this machine, with that of the screenshot tests' browser first. */
export function findSwiftShaders(env: NodeJS.ProcessEnv, installed: readonly string[] = INSTALLED_BROWSERS): string[] {
  const { ENGINE_BROWSER: browser, PLAYWRIGHT_BROWSERS_PATH, XDG_CACHE_HOME = join(homedir(), '.cache') } = env;
  const chosen = browser && existsSync(browser) ? [dirname(realpathSync(browser))] : [];
  const downloads = [
    PLAYWRIGHT_BROWSERS_PATH ?? join(XDG_CACHE_HOME, 'ms-playwright'),
    join(XDG_CACHE_HOME, 'puppeteer'),
  ];
  return [
    ...[...chosen, ...installed].map((folder) => join(folder, MANIFEST)).filter(existsSync),
    ...downloads.flatMap((cwd) => globSync(`**/${MANIFEST}`, { cwd, deep: 4, absolute: true }).sort().reverse()),
  ];
}

/**
 * Sees to it that Dawn finds a Vulkan loader, and tells whether it will. Debian's Chromium does not install the system's,
 * so the one beside a manifest is loaded instead: Dawn asks by name, and gets a library of that name that is already open.
 */
export function openVulkanLoader(manifests: readonly string[]): boolean {
  return [LOADER, ...manifests.map((manifest) => join(dirname(manifest), LOADER))].some((path) => {
    try {
      process.dlopen({ exports: {} }, path, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
      return true;
    } catch (error) {
      // This is how Node refuses a library that opened, but is no add-on.
      return (error as Error).message.includes('self-register');
    }
  });
}

/** Runs `action` while Vulkan sees only this driver. */
export async function withDriver<T>(manifest: string, action: () => Promise<T>): Promise<T> {
  // Older loaders know only the second name. Mesa's layer for choosing a device would complain of having no display.
  const settings = { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest, NODEVICE_SELECT: '1' };
  const before = Object.keys(settings).map((name) => [name, process.env[name]] as const);
  Object.assign(process.env, settings);
  try {
    return await action();
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}
