import { z } from 'zod';

export const reportSettingsSchema = z.strictObject({}).describe('How the result is shown. It never changes the data.');

export type ReportSettings = z.infer<typeof reportSettingsSchema>;
