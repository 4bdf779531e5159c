import { NextResponse } from 'next/server';
import { fetchLimiter } from 'spillway/fetch';

const guard = fetchLimiter({ name: 'api', limit: 5, window: '1m', ipHeader: 'x-real-ip' });

export default guard.wrap(() => NextResponse.next());
export const config = { matcher: '/api/:path*' };
