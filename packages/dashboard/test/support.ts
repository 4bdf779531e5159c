import { createDashboard } from '@spillway/dashboard';
import express from 'express';
import request from 'supertest';

/** A writable dashboard, and a function that sends it a command as the page does. */
export function mount(limiters, options = {}) {
  const dashboard = createDashboard({ limiters, authorize: () => true, readOnly: false, ...options });
  const app = express().use(dashboard);
  async function send(command) {
    const { status, body } = await request(app)
      .post('/')
      .set('x-spillway-command', String(new URLSearchParams({ limiter: '0', ...command })));
    return { ...body, code: status };
  }
  return { dashboard, app, send };
}

/** A function that calls a route of a writable dashboard's JSON API. */
export function apiOf(limiters) {
  const { app } = mount(limiters);
  return async (route, body) => {
    const answer = await request(app).post(`/api/v1/${route}`).type('json').send(body);
    return { code: answer.status, ...answer.body };
  };
}
