// esbuild writes no type metadata, so each dependency is named.
import 'reflect-metadata';
import {
  All,
  Controller,
  Get,
  HttpCode,
  Inject,
  Injectable,
  Module,
  NotFoundException,
  Post,
  Scope,
  UploadedFile,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { NestFactory, RouterModule } from '@nestjs/core';
import { AuthGuard } from '@nestjs/passport';
import { ExpressAdapter, FileInterceptor } from '@nestjs/platform-express';
import { IoAdapter } from '@nestjs/platform-socket.io';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { SentryTraced } from '@sentry/nestjs';
import { SentryModule } from '@sentry/nestjs/setup';
import passport from 'passport';
import { LimiterRegistry, RateLimit, RateLimitModule } from 'spillway/nestjs';
import { usualMiddleware } from './express-middleware.js';
import { LIMITS, serveTest } from './shared.js';

const OK = { ok: true };

@Injectable()
class LoginGuard extends AuthGuard('local') {
  async canActivate(context) {
    await super.canActivate(context);
    await this.logIn(context.switchToHttp().getRequest());
    return true;
  }
}

@Injectable()
class Plans {
  limitOf = async () => LIMITS.reports.limit;
}

@Injectable()
class WithPlans {
  constructor(@Inject(Plans) private readonly plans) {}

  use(request, _response, next) {
    request.plans = this.plans;
    next();
  }
}

@Controller()
class Main {
  @Post('login') @HttpCode(200) @RateLimit(LIMITS.login) @UseGuards(LoginGuard) login() {
    return OK;
  }
  @Get('home') home() {
    return OK;
  }
  @Post('uploads')
  @HttpCode(200)
  @RateLimit(LIMITS.uploads)
  @UseInterceptors(FileInterceptor('file'))
  upload(@UploadedFile() file) {
    return { size: file.size };
  }
}

/** Tracing wraps its handler anew for each request. */
@Controller({ path: 'reports', scope: Scope.REQUEST })
class Reports {
  @Get()
  @SentryTraced()
  @RateLimit({ ...LIMITS.reports, limit: (request) => request.plans.limitOf(request.user.id) })
  list() {
    return OK;
  }
}

@Controller('items')
@RateLimit(LIMITS.items)
class Items {
  @Get(':id') find() {
    return OK;
  }
}

@WebSocketGateway()
class Chat {
  @SubscribeMessage('say') @RateLimit(LIMITS.sockets) say() {
    return OK;
  }
}

@Controller()
class UnknownRoutes {
  @All('{*path}') @RateLimit({ limit: 1, window: '1h' }) notFound() {
    throw new NotFoundException();
  }
}

@Module({ controllers: [Items] })
class Projects {}

@Module({ controllers: [UnknownRoutes] })
class Last {}

@Module({
  imports: [
    SentryModule.forRoot(),
    RateLimitModule.forRoot(LIMITS.app),
    Projects,
    RouterModule.register([{ path: 'orgs/:org', module: Projects }]),
    Last,
  ],
  controllers: [Main, Reports],
  providers: [Plans, Chat],
})
class App {
  configure(consumer) {
    consumer.apply(WithPlans).forRoutes(Reports);
  }
}

async function start() {
  const app = await NestFactory.create(App, new ExpressAdapter(), { logger: ['warn', 'error', 'fatal'] });
  app.use(usualMiddleware(passport)).useWebSocketAdapter(new IoAdapter(app));
  serveTest(await app.listen(0, '127.0.0.1'), app.get(LimiterRegistry));
}

void start();
