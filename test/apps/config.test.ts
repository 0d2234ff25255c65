import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { loadConfig, presetNames } from '../../lambdas/adapters/config-files';
import { freshDatabase } from '../support/database';
import { catalogueDrop, configFile, folderWith, range } from '../support/drops';

const OWN = {
  extends: 'ted-go',
  collections: {
    talks: {
      name: 'videos',
      fields: { title: null, name: 'title', next: { from: 'watch_next', card: { name: 'title' } } },
    },
  },
  channels: { first: { tags: ['TOPIC1'] } },
};

test('a config extends a preset, and embedded copies of a talk follow it', async () => {
  const database = freshDatabase();
  const flags = ['--config', configFile(OWN)];
  await database.publish(catalogueDrop(range(1, 5)), ...flags);
  await database.publish(
    catalogueDrop(range(1, 5), (id) => (id === 2 ? 'Renamed' : `Talk ${id}`)),
    ...flags,
  );
  const { videos, channels } = await database.documents();
  expect(videos[0]).toMatchObject({ name: 'Talk 1', next: [{ name: 'Renamed' }, { name: 'Talk 3' }] });
  expect(videos[0]).not.toHaveProperty('title');
  expect(channels.find(({ _id }) => _id === 'first').id_associati).toEqual(['1', '5']);
});

test.each([
  [{ audit: { maxRemove: 0.2 } }, 'audit.maxRemove is not a known key'],
  [{ audit: { maxRemoved: 20 } }, 'audit.maxRemoved: Too big'],
  [{ collections: { talks: { fields: { name: 'titel' } } } }, 'collections.talks.fields.name: Invalid option'],
  [
    { collections: { talks: { fields: { $where: 'title' } } } },
    'collections.talks.fields.$where: a field name is a letter',
  ],
  [{ collections: { talks: { name: 'channels' } } }, 'collections.channels.name: channels is used twice'],
  [{ collections: { talks: { name: 'pipeline_undo' } } }, 'pipeline_ is taken'],
  [{ subjects: { names: { cooking: 'cucina' } } }, 'subjects.names.cooking is not a subject'],
  [{ extends: './config.json' }, 'extends itself'],
])('the mistake in %j is named', (config, message) => {
  expect(() => loadConfig({ config: configFile(config) })).toThrow(message);
});

test('a file that is no JSON says so', () => {
  const config = join(folderWith({ 'config.json': '{ audit: ' }), 'config.json');
  expect(() => loadConfig({ config })).toThrow(/config\.json cannot be read as JSON/);
});

test('the JSON Schema takes every preset and a config of our own, and refuses a misspelt key', () => {
  const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const schema = z.fromJSONSchema(json('config.schema.json'));
  for (const config of [OWN, ...presetNames().map((name) => json(`presets/${name}.json`))]) schema.parse(config);
  expect(schema.safeParse({ audit: { maxRemove: 0.2 } }).success).toBe(false);
});
