import { InteractorError, InteractorExecutor, InteractorRequest } from 'planflow/usecase';
import { fail, unhandledErrors } from 'test-support';

class Upload extends InteractorRequest {
  progress = [];
  onProgress(share) {
    this.progress.push(share);
  }
  onComplete(url) {
    this.progress.push(url);
  }
}
const upload = {
  async execute(request) {
    request.onProgress(0.5);
    return '/file';
  },
};

test("execute gives the response, and calls the request's own callbacks", async () => {
  const [executor, request] = [new InteractorExecutor().register(Upload, upload), new Upload()];
  expect([await executor.execute(request), request.progress]).toEqual(['/file', [0.5, '/file']]);
  expect(executor.get(Upload)).toBe(upload);
});

test('a lazy use case is made once, when needed, and again if making it failed', async () => {
  const factory = jest.fn(() => upload).mockImplementationOnce(() => fail());
  const executor = new InteractorExecutor().registerLazy(Upload, factory);
  expect(factory).not.toHaveBeenCalled();
  await expect(executor.execute(new Upload())).rejects.toThrow('boom');
  await Promise.all([executor.execute(new Upload()), executor.execute(new Upload())]);
  expect(factory).toHaveBeenCalledTimes(2);
});

test('requests are matched by class, and one with no use case is named', async () => {
  const [executor, onError] = [new InteractorExecutor().register(Upload, upload), jest.fn()];
  const Namesake = class Upload extends InteractorRequest {};
  const failure = { code: 'unregistered', message: 'Upload has no use case. Call register(Upload, useCase) first.' };
  await expect(executor.execute(new Namesake({ onError }))).rejects.toMatchObject(failure);
  expect(onError.mock.calls).toEqual([[expect.any(InteractorError)]]);
});

test('a second registration throws, and the first stays', () => {
  const executor = new InteractorExecutor().register(Upload, upload);
  expect(() => executor.registerLazy(Upload, fail)).toThrow('Upload has a use case already.');
  expect(executor.get(Upload)).toBe(upload);
});

test('an error in onComplete is reported, and is not the failure of the request', async () => {
  const [executor, onError] = [new InteractorExecutor().register(Upload, upload), jest.fn()];
  const request = new Upload({ onComplete: () => fail(), onError });
  const errors = await unhandledErrors(async () => expect(await executor.execute(request)).toBe('/file'));
  expect([errors, onError.mock.calls]).toEqual([[new Error('boom')], []]);
});

test('an InteractorError keeps its code, details and cause', () => {
  const options = { code: 422, details: { field: 'name' }, cause: new Error('inner') };
  expect(new InteractorError('Invalid', options)).toMatchObject({ message: 'Invalid', ...options });
});
