import { execFileSync } from 'node:child_process';
import { describeWithRealData } from '../support/drops';

describeWithRealData('npm run evaluate', () => {
  test('reaches the recall, the coverage and the agreement that the docs promise', () => {
    const printed = execFileSync('npm', ['run', '--silent', 'evaluate'], { encoding: 'utf8' });
    const figure = (name) => Number(new RegExp(`${name} +([\\d.]+)`).exec(printed)[1]);
    expect(figure('recall@6')).toBeGreaterThanOrEqual(0.34);
    expect(figure('never recommended')).toBeLessThan(1);
    expect(figure('most lists')).toBeLessThanOrEqual(30);
    expect(figure('agreement')).toBeGreaterThanOrEqual(80);
    expect(figure('answered')).toBeGreaterThanOrEqual(40);
  });
});
