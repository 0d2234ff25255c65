import type { Channel } from '../channels/schedule';
import type { ChannelSource } from '../config/schema';
import { type Built, project } from './document';

const VALUES: Readonly<Record<ChannelSource, (channel: Channel) => unknown>> = {
  title: (channel) => channel.title,
  talk_ids: (channel) => channel.talkIds,
  starts: (channel) => channel.starts,
  total_seconds: (channel) => channel.totalSeconds,
};

export function channelDocuments(
  channels: readonly Channel[],
  fields: Readonly<Record<string, ChannelSource>>,
): Built[] {
  const readers = Object.entries(fields).map(([name, source]) => [name, VALUES[source]] as const);
  return channels.map((channel) => ({ id: channel.id, fields: project(channel, readers) }));
}
