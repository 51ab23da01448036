import { defineConfig } from "vitest/config";

// Apart from the rest, since these install packages and so need the network.
export default defineConfig({ test: { include: ["test/install/*.test.ts"], testTimeout: 900_000 } });
