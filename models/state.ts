import { Schema } from 'mongoose';

/** Two documents: `format` has the version, and `changes` the cursor and the latest tags. */
export interface StateDocument {
  _id: 'format' | 'changes';
  version?: number;
  cursor?: number;
  tags?: string[];
}

export const stateSchema = new Schema<StateDocument>(
  { _id: String, version: Number, cursor: Number, tags: [String] },
  { collection: 'translateonce_state' },
);
