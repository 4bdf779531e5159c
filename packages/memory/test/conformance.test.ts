import { describe, it } from '@jest/globals';
import { MemoryStore } from '@spillway/memory';
import { storeConformance } from '@spillway/testing';

storeConformance({ name: 'MemoryStore', createStore: () => new MemoryStore(), describe, it });
